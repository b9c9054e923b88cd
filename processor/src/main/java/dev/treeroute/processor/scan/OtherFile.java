package dev.treeroute.processor.scan;

/**
 * A Java file in a routed folder that has no special name.
 *
 * @param path relative to the project, with forward slashes
 */
public record OtherFile(String path, SourceOutline outline) {}
