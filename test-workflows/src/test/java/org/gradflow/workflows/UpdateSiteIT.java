package org.gradflow.workflows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What can be told of the update site and its bundle without a KNIME to install them into. */
class UpdateSiteIT {

    @Test
    void siteOffersTheFeatureInACategory() throws IOException {
        assertThat(Files.readString(Build.SITE.resolve("content.xml")))
                .contains("<unit id='" + Build.FEATURE + "' version='" + Build.VERSION + "'")
                .contains("<unit id='org.gradflow.knime' version='" + Build.VERSION + "'")
                .contains("<property name='org.eclipse.equinox.p2.type.category' value='true'/>")
                .doesNotContain(Build.PROJECT.toString());
        assertThat(Files.readString(Build.SITE.resolve("artifacts.xml"))).doesNotContain(Build.PROJECT.toString());
    }

    @Test
    void zipHoldsTheSite() throws IOException {
        assertThat(entries(Build.SITE_ZIP))
                .containsExactlyInAnyOrderElementsOf(Folders.files(Build.SITE).stream()
                        .map(file -> Build.SITE.toUri().relativize(file.toUri()).getPath())
                        .toList());
    }

    @Test
    void bundleLoadsEveryLibraryThatItEmbeds() throws IOException {
        try (JarFile bundle = new JarFile(Build.BUNDLE.toFile())) {
            List<String> classPath = List.of(bundle.getManifest()
                    .getMainAttributes()
                    .getValue("Bundle-ClassPath")
                    .split(","));

            assertThat(classPath).startsWith(".").contains("lib/gradflow-solver.jar", "lib/gradflow-pipeline.jar");
            assertThat(classPath.subList(1, classPath.size())).containsExactlyInAnyOrderElementsOf(libraries());
        }
    }

    @Test
    void bundleHoldsNothingOfKnime() throws IOException {
        assertThat(entries(Build.BUNDLE)).noneMatch(name -> name.startsWith("org/knime") || name.contains("knime-api"));
    }

    @Test
    void featureGivesTheLicenceOfEveryLibraryOfOthers() throws IOException {
        String feature = Files.readString(Build.PROJECT.resolve("feature/src/main/resources/feature.xml"));

        assertThat(libraries())
                .map(jar -> jar.substring("lib/".length(), jar.length() - ".jar".length()))
                .filteredOn(name -> !name.startsWith("gradflow-"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(feature.substring(feature.indexOf("<license>")))
                        .contains(name));
    }

    @Test
    void everyClassAndIconThatTheBundleNamesIsInIt() throws IOException {
        try (ZipFile bundle = new ZipFile(Build.BUNDLE.toFile())) {
            String extensions = text(bundle, "plugin.xml");
            assertThat(Pattern.compile("\"(org\\.gradflow\\.[^\"]+)\"")
                            .matcher(extensions)
                            .results())
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(bundle.getEntry(name.group(1).replace('.', '/') + ".class"))
                            .isNotNull());
            for (NodeType node : NodeType.ours()) {
                assertThat(extensions).contains("factory-class=\"" + node.factory() + "\"");
                String icon = text(bundle, node.factory().replace('.', '/') + ".xml")
                        .replaceAll("(?s).* icon=\"\\./([^\"]+)\".*", "$1");
                assertThat(bundle.getEntry("org/gradflow/knime/node/" + icon)).isNotNull();
            }
        }
    }

    private static String text(ZipFile zip, String name) throws IOException {
        return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
    }

    private static List<String> libraries() throws IOException {
        return entries(Build.BUNDLE).stream()
                .filter(name -> name.endsWith(".jar"))
                .toList();
    }

    private static List<String> entries(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }
}
