package dev.treeroute;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layers of docs/architecture.md. */
class LayersTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "internal.pattern, internal.pattern",
        "internal.http, internal.http",
        "internal.json, internal.json",
        "internal.routing, internal.pattern",
        "internal.io, internal.http",
        "internal.push, internal.io"
    })
    void aLowerLayerKnowsOnlyTheOneBelowIt(String layer, String below) {
        noClasses()
                .that()
                .resideInAPackage("dev.treeroute." + layer)
                .should()
                .dependOnClassesThat(resideInAnyPackage("dev.treeroute..")
                        .and(not(resideInAnyPackage("dev.treeroute." + layer, "dev.treeroute." + below))))
                .check(CLASSES);
    }

    @Test
    void stockFiltersAndAssetsUseNeitherSeam() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.treeroute.filter", "dev.treeroute.assets")
                .should()
                .dependOnClassesThat(belongToAnyOf(ServerExchange.class, RouteCalls.class)
                        .or(resideInAnyPackage("dev.treeroute.generated", "dev.treeroute.internal.routing")))
                .check(CLASSES);
    }

    @Test
    void generatedCodeDoesNotUseTheAdaptersSeam() {
        noClasses()
                .that()
                .resideInAPackage("dev.treeroute.generated")
                .should()
                .dependOnClassesThat(belongToAnyOf(ServerExchange.class))
                .check(CLASSES);
    }
}
