package dev.treeroute.maven.routes;

import dev.treeroute.internal.pattern.PathPattern;

/**
 * A folder that has every URL at and below its pattern.
 *
 * @param folder relative to the project
 */
public record SealedFolder(PathPattern pattern, String folder) {}
