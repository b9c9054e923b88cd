package dev.treeroute.maven.scaffold;

import com.palantir.javapoet.TypeName;
import dev.treeroute.maven.project.Compilation;
import dev.treeroute.processor.model.Argument;
import dev.treeroute.processor.model.Names;
import dev.treeroute.processor.model.Route;
import dev.treeroute.processor.scan.Role;
import dev.treeroute.processor.scan.SourceFile;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/**
 * What a project's parameter middleware makes of its values.
 *
 * @param routes none if the project does not compile
 */
record PassedTypes(List<Route> routes) {
    static PassedTypes of(Compilation compilation) {
        return new PassedTypes(
                compilation.analysis().tables().isEmpty()
                        ? List.of()
                        : compilation.table().routes());
    }

    /** The last middleware that a parameter goes through on the way to a place. */
    static Optional<SourceFile> middlewareFor(String parameter, Destination destination) {
        return destination.existing().stream()
                .flatMap(folder -> folder.files().stream())
                .filter(file -> file.role() == Role.PARAM_MIDDLEWARE && Names.alike(parameter, file.parameter()))
                .reduce((outer, inner) -> inner);
    }

    /** Its {@code T}, unless that is unknown or another package cannot name it. */
    Optional<TypeName> passedBy(SourceFile middleware) {
        return routes.stream()
                .flatMap(route -> route.paramSteps().stream())
                .filter(step -> step.call().owner().source().equals(middleware.path()))
                .flatMap(step -> step.call().arguments().stream())
                .filter(argument -> argument.origin() == Argument.Origin.PARAM_NEXT)
                .findFirst()
                .<TypeMirror>map(
                        next -> ((DeclaredType) next.type()).getTypeArguments().get(0))
                .filter(PassedTypes::isPublic)
                .map(TypeName::get);
    }

    private static boolean isPublic(TypeMirror type) {
        if (!(type instanceof DeclaredType declared)) {
            return type instanceof ArrayType array
                    ? isPublic(array.getComponentType())
                    : type.getKind().isPrimitive();
        }
        for (Element each = declared.asElement(); each instanceof TypeElement; each = each.getEnclosingElement()) {
            if (!each.getModifiers().contains(Modifier.PUBLIC)) {
                return false;
            }
        }
        return declared.getTypeArguments().stream().allMatch(PassedTypes::isPublic);
    }
}
