package dev.treeroute.maven.project;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResult;

/** Resolves class paths. A module of the reactor that this build has not compiled is compiled from its sources. */
record ClassPaths(MavenSession session, RepositorySystem repositories, ProjectDependenciesResolver resolver) {
    private static final String COMPILED = ClassPaths.class.getName();

    /** One that sees nothing of Maven or this plugin. The caller closes it. */
    static URLClassLoader loader(List<Path> classPath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : classPath) {
            urls.add(entry.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** The modules that have been compiled from their sources so far, each after those that it needs. */
    List<MavenProject> compiledModules() {
        return session.getProjects().stream()
                .filter(module -> module.getContextValue(COMPILED) != null)
                .toList();
    }

    List<Path> of(MavenProject project, Set<String> scopes) throws IOException, MojoFailureException {
        DefaultDependencyResolutionRequest request =
                new DefaultDependencyResolutionRequest(project, session.getRepositorySession());
        request.setResolutionFilter(
                (node, parents) -> isIn(node, scopes) && unbuiltModule(node).isEmpty());
        List<Path> classPath = new ArrayList<>();
        try {
            add(resolver.resolve(request).getDependencyGraph(), scopes, classPath);
        } catch (DependencyResolutionException e) {
            throw new MojoFailureException(e.getMessage(), e);
        }
        return classPath.stream().distinct().toList();
    }

    private void add(DependencyNode node, Set<String> scopes, List<Path> classPath)
            throws IOException, MojoFailureException {
        if (isIn(node, scopes) && !node.getArtifact().getExtension().equals("pom")) {
            Optional<MavenProject> module = unbuiltModule(node);
            if (module.isPresent()) {
                classPath.add(compile(module.get()));
                classPath.addAll(new ProjectModel(module.get(), session, this).resourceFolders());
            } else if (node.getArtifact().getFile() != null) {
                classPath.add(node.getArtifact().getFile().toPath());
            }
        }
        for (DependencyNode child : node.getChildren()) {
            add(child, scopes, classPath);
        }
    }

    private static boolean isIn(DependencyNode node, Set<String> scopes) {
        return node.getDependency() != null
                && scopes.contains(node.getDependency().getScope());
    }

    private Optional<MavenProject> unbuiltModule(DependencyNode node) {
        Artifact artifact = node.getArtifact();
        return session.getProjects().stream()
                .filter(module -> module.getGroupId().equals(artifact.getGroupId())
                        && module.getArtifactId().equals(artifact.getArtifactId())
                        && module.getVersion().equals(artifact.getBaseVersion())
                        && artifact.getClassifier().isEmpty()
                        && !module.hasLifecyclePhase("compile"))
                .findFirst();
    }

    private Path compile(MavenProject module) throws IOException, MojoFailureException {
        ProjectModel model = new ProjectModel(module, session, this);
        // In a parallel build, several modules may need it at once.
        synchronized (module) {
            if (module.getContextValue(COMPILED) instanceof Path classes) {
                return classes;
            }
            Compilation compilation = model.libraryCompiler().compile(model.libraryOutput());
            if (!compilation.succeeded()) {
                throw new MojoFailureException("The module " + module.getArtifactId() + " does not compile:\n"
                        + compilation.errors().stream().map(Finding::text).collect(Collectors.joining("\n")));
            }
            module.setContextValue(COMPILED, compilation.classes());
            return compilation.classes();
        }
    }

    /** The processor path for some entries of {@code annotationProcessorPaths}. */
    List<Path> processors(MavenProject project, List<Dependency> paths) throws IOException, MojoFailureException {
        List<Path> processorPath = new ArrayList<>();
        add(resolve(project, paths).getRoot(), Set.of("", "compile", "runtime"), processorPath);
        return processorPath.stream().distinct().toList();
    }

    /** What those entries bring from repositories, as {@code group:artifact}. */
    List<String> processorArtifacts(MavenProject project, List<Dependency> paths) throws MojoFailureException {
        return resolve(project, paths).getArtifactResults().stream()
                .map(result -> result.getArtifact().getGroupId() + ":"
                        + result.getArtifact().getArtifactId())
                .toList();
    }

    private DependencyResult resolve(MavenProject project, List<Dependency> paths) throws MojoFailureException {
        CollectRequest request = new CollectRequest().setRepositories(project.getRemoteProjectRepositories());
        for (Dependency path : paths) {
            Dependency versioned = path.clone();
            versioned.setVersion(path.getVersion() == null ? managedVersion(project, path) : path.getVersion());
            request.addDependency(RepositoryUtils.toDependency(
                    versioned, session.getRepositorySession().getArtifactTypeRegistry()));
        }
        try {
            return repositories.resolveDependencies(
                    session.getRepositorySession(),
                    new DependencyRequest(
                            request,
                            (node, parents) -> node.getDependency() != null
                                    && unbuiltModule(node).isEmpty()));
        } catch (org.eclipse.aether.resolution.DependencyResolutionException e) {
            throw new MojoFailureException("<annotationProcessorPaths> cannot be resolved: " + e.getMessage(), e);
        }
    }

    private static String managedVersion(MavenProject project, Dependency path) throws MojoFailureException {
        return Optional.ofNullable(project.getDependencyManagement()).stream()
                .flatMap(management -> management.getDependencies().stream())
                .filter(managed -> managed.getManagementKey().equals(path.getManagementKey()))
                .map(Dependency::getVersion)
                .findFirst()
                .orElseThrow(() -> new MojoFailureException(
                        "Give " + path.getArtifactId() + " a <version> in <annotationProcessorPaths>."));
    }
}
