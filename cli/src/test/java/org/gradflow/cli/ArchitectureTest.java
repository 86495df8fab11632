package org.gradflow.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The direction of dependencies that docs/architecture.md states. This module sees all but the plugin. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.gradflow");

    private static final List<String> OPEN_TO_ALL = List.of(
            "org.gradflow",
            "java.lang..",
            "java.util..",
            "java.io",
            "java.math",
            "java.text",
            "java.nio",
            "java.nio.charset",
            "org.jspecify..");

    /** A name that starts with a dot lies under org.gradflow. ".solver" alone does not reach its internals. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .formula           |
            .mesh              |
            .data              | .mesh
            .solver..          | .formula .mesh org.ejml.. org.objectweb.asm
            .solver.internal.codelet | org.objectweb.asm
            .solver.internal.linalg | .solver.internal.codelet
            .solver.internal.data   | .formula .mesh .solver.internal.linalg
            .solver.internal.interaction | .formula .solver.internal.data .solver.internal.linalg
            .solver.internal.interaction | .formula .solver.internal.linalg .solver.internal.data org.ejml..
            .solver.internal.model  | .formula .solver .solver.internal.linalg
            .solver.internal.space  | .formula .mesh .solver.internal.linalg .solver.internal.data org.ejml.. \
                                      .solver.internal.codelet
            .solver.internal.system | .solver .solver.internal.linalg
            .solver.internal.ldg    | .formula .mesh .solver .solver.internal.linalg .solver.internal.model \
                                      .solver.internal.space .solver.internal.system .solver.internal.data \
                                      .solver.internal.interaction .solver.internal.codelet
            .solver.internal.kkt    | .solver .solver.internal.linalg .solver.internal.system
            .solver.internal.time   | .solver.internal.linalg .solver.internal.system .solver.internal.kkt
            .fit               | .mesh .solver .solver.internal.setup org.hipparchus..
            .pipeline.table    |
            .pipeline.io       | .mesh .solver .pipeline.table java.nio.file..
            .pipeline.settings | .formula .mesh .solver .pipeline.table
            .pipeline.port     | .formula .mesh .solver .pipeline.table .pipeline.io .pipeline.settings
            .pipeline.chart    | .formula .mesh .solver .fit .pipeline.table .pipeline.settings .pipeline.port \
                                 org.jfree.. java.awt.. javax.imageio..
            .pipeline.node     | .formula .mesh .data .solver .fit .pipeline.. java.nio.file..
            .cli               | .solver .fit .pipeline.. java.nio.file.. java.awt java.time.temporal \
                                 picocli org.tomlj org.apache.commons.csv com.fasterxml.jackson.core..
            """)
    void eachPackageUsesOnlyWhatItMay(String name, String allowed) {
        Stream<String> named = Arrays.stream((name + " " + (allowed == null ? "" : allowed)).split(" +"));
        String[] packages = Stream.concat(OPEN_TO_ALL.stream(), named.map(ArchitectureTest::whole))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(whole(name))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
    }

    @Test
    void noPackageEscapesTheRules() {
        String[] known = Stream.of(
                        "",
                        ".formula",
                        ".mesh",
                        ".data",
                        ".solver..",
                        ".fit",
                        ".pipeline.[table|io|settings|port|chart|node]",
                        ".cli")
                .map(name -> "org.gradflow" + name)
                .toArray(String[]::new);
        classes().should().resideInAnyPackage(known).check(PRODUCT);
    }

    @Test
    void nothingStartsAProcessOrLoadsCode() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Process.class, ProcessBuilder.class, ClassLoader.class, ObjectInputStream.class)
                .check(PRODUCT);
    }

    /** The kernels are made from sizes alone. Their package cannot see a formula, and no other makes a class. */
    @Test
    void onlyTheCodeletsDefineClasses() {
        noClasses()
                .that()
                .resideOutsideOfPackage(whole(".solver.internal.codelet"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.objectweb.asm..", "java.lang.invoke..")
                .check(PRODUCT);
    }

    private static String whole(String name) {
        return name.startsWith(".") ? "org.gradflow" + name : name;
    }
}
