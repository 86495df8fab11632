package org.gradflow.knime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Dependencies point from node to web to port and settings to ui, and from all of them to the pipeline. */
class PackagesTest {
    private static final JavaClasses PLUGIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.gradflow.knime");

    @Test
    void uiKnowsNeitherKnimeNorTheNodesAndPorts() {
        forbid(
                "org.gradflow.knime.ui",
                "org.knime..",
                "org.gradflow.knime.node",
                "org.gradflow.knime.port",
                "org.gradflow.knime.settings",
                "org.gradflow.knime.web");
    }

    @Test
    void portsDoNotKnowTheNodes() {
        forbid("org.gradflow.knime.port", "org.gradflow.knime.node", "org.gradflow.knime.web");
        forbid("org.gradflow.knime.settings", "org.gradflow.knime.node", "org.gradflow.knime.web");
        forbid("org.gradflow.knime.web", "org.gradflow.knime.node");
    }

    @Test
    void knimesInternalApiStaysInOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.gradflow.knime.web")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.knime.core.webui..", "com.fasterxml..")
                .check(PLUGIN);
    }

    @Test
    void pluginReachesTheNumericsAndChartsOnlyThroughThePipeline() {
        forbid(
                "org.gradflow.knime..",
                "org.gradflow.solver..",
                "org.gradflow.formula",
                "org.gradflow.mesh",
                "org.gradflow.data",
                "org.gradflow.fit",
                "org.ejml..",
                "org.hipparchus..",
                "org.objectweb.asm..",
                "org.jfree..");
    }

    private static void forbid(String user, String... used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(PLUGIN);
    }
}
