package org.gradflow.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** A copy of a KNIME installation to install into and launch, so that the original is never changed. */
final class KnimeCopy {
    private static final int MINUTES_FOR_A_LAUNCH = 20;
    private static final String HOST = "org.gradflow.knime";
    private static final String TESTS = "org.gradflow.workflows";
    private static final String LIBRARIES =
            "(junit|opentest4j|assertj|apiguardian|selenium|opentelemetry|guava|failureaccess|commons-exec)-.*\\.jar";
    private static final List<String> LOOPBACK_ONLY =
            List.of("unshare", "--map-root-user", "--net", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh");

    private final Path folder;
    private final Path home;
    private final List<String> prefix = new ArrayList<>();

    /** Works in the given folder, which also gets a log of each launch. */
    KnimeCopy(Path original, Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        home = Folders.copy(original.toRealPath(), Folders.clear(folder).resolve("knime"));
        if (succeeds(Stream.concat(LOOPBACK_ONLY.stream(), Stream.of("true")).toList())) {
            prefix.addAll(LOOPBACK_ONLY);
        } else {
            System.out.println("No network namespace can be made here, so KNIME runs with access to the network.");
        }
        if (System.getProperty("os.name").equals("Linux") && System.getenv("DISPLAY") == null) {
            prefix.addAll(List.of("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1200x24"));
        }
    }

    Path home() {
        return home;
    }

    /** Installs a feature from a zipped update site with the p2 director, as an administrator would. */
    void install(Path site, String feature) throws IOException, InterruptedException {
        launch(
                "install",
                Map.of(),
                "org.eclipse.equinox.p2.director",
                "-repository",
                "jar:" + site.toUri() + "!/",
                "-installIU",
                feature);
    }

    /** Attaches the compiled tests, with JUnit, AssertJ and Selenium, to the installed bundle as a fragment. */
    void addTests(Path classes) throws IOException {
        Path fragment = Folders.copy(classes, home.resolve("plugins").resolve(TESTS));
        List<String> classPath = new ArrayList<>(List.of("."));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            String name = Path.of(entry).getFileName().toString();
            if (name.matches(LIBRARIES) && !classPath.contains(name)) {
                Files.copy(Path.of(entry), fragment.resolve(name));
                classPath.add(name);
            }
        }
        addBundle(
                TESTS,
                Map.of(
                        "Fragment-Host",
                        HOST,
                        "Import-Package",
                        "org.apache.commons.lang3.function",
                        "Bundle-ClassPath",
                        String.join(",", classPath)));
    }

    /**
     * From now on GradFlow finds no class in this package, as if a release of KNIME had moved them. A fragment makes it
     * import the package from an empty bundle, and an import comes before a required bundle. KNIME itself is unharmed.
     */
    void hideFromGradFlow(String name) throws IOException {
        addBundle(TESTS + ".empty", Map.of("Export-Package", name + ";empty=true;mandatory:=empty"));
        addBundle(TESTS + ".hiding", Map.of("Fragment-Host", HOST, "Import-Package", name + ";empty=true"));
        // Equinox would keep the wiring of the last launch.
        Folders.clear(home.resolve("configuration/org.eclipse.osgi"));
    }

    private void addBundle(String name, Map<String, String> more) throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", name + ";singleton:=true");
        headers.putValue("Bundle-Version", "1.0.0");
        more.forEach(headers::putValue);
        Path metadata = Files.createDirectories(home.resolve("plugins/" + name + "/META-INF"));
        try (var out = Files.newOutputStream(metadata.resolve("MANIFEST.MF"))) {
            manifest.write(out);
        }
        Files.writeString(
                home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"),
                "\n" + name + ",1.0.0,plugins/" + name + "/,4,false\n",
                StandardOpenOption.APPEND);
    }

    /** Runs an Eclipse application in a new JVM and a new workspace, with the usage statistics off. */
    void launch(String name, Map<String, String> properties, String application, String... arguments)
            throws IOException, InterruptedException {
        Path workspace = folder.resolve(name + "-workspace");
        Path preferences =
                Files.createDirectories(workspace.resolve(".metadata/.plugins/org.eclipse.core.runtime/.settings"));
        Files.writeString(
                preferences.resolve("org.knime.workbench.core.prefs"),
                "eclipse.preferences.version=1\nknime.sendAnonymousStatistics=false\n");

        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(openedModules());
        // Saved workflows name their author.
        command.addAll(
                List.of("-Xmx3g", "-ea:org.knime...", "-Duser.name=GradFlow", "-Dawt.useSystemAAFontSettings=on"));
        properties.forEach((key, value) -> command.add("-D" + key + "=" + value));
        command.addAll(
                List.of("-jar", launcher().toString(), "-nosplash", "-consoleLog", "-data", workspace.toString()));
        command.addAll(List.of("-application", application));
        command.addAll(List.of(arguments));

        Path log = folder.resolve(name + ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(MINUTES_FOR_A_LAUNCH, TimeUnit.MINUTES))
                    .as("KNIME ends in time; see %s", log)
                    .isTrue();
            assertThat(process.exitValue())
                    .as("KNIME's exit status; see %s", log)
                    .isZero();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private Path launcher() throws IOException {
        try (Stream<Path> bundles = Files.list(home.resolve("plugins"))) {
            return bundles.filter(bundle -> bundle.getFileName().toString().startsWith("org.eclipse.equinox.launcher_"))
                    .findFirst()
                    .orElseThrow(() -> new IOException("This KNIME has no Equinox launcher"));
        }
    }

    private List<String> openedModules() throws IOException {
        Path ini = home.resolve("knime.ini");
        return Files.exists(ini)
                ? Files.readAllLines(ini).stream()
                        .filter(line -> line.matches("--add-(opens|exports)=.*"))
                        .toList()
                : List.of();
    }

    private static boolean succeeds(List<String> command) throws InterruptedException {
        try {
            return new ProcessBuilder(command).redirectErrorStream(true).start().waitFor() == 0;
        } catch (IOException noSuchProgram) {
            return false;
        }
    }
}
