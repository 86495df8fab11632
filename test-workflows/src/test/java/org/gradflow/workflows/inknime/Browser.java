package org.gradflow.workflows.inknime;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium for the tests of one class. It can reach no host but this computer. */
final class Browser implements BeforeAllCallback, AfterAllCallback {
    /** Only a test that fails waits this long. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("gradflow.patience", 60));

    private static final int MILLISECONDS_BETWEEN_LOOKS = 25;

    private ChromeDriverService service;
    private RemoteWebDriver driver;

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver"))
                .usingAnyFreePort()
                .build();
        service.start();
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        // Chromium refuses to start as root otherwise, and in its network namespace KNIME is root.
        Path self = Path.of("/proc/self");
        if (Files.exists(self) && Files.getAttribute(self, "unix:uid").equals(0)) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL"));
        driver = new RemoteWebDriver(service.getUrl(), options, false);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (driver != null) {
            driver.quit();
        }
        if (service != null) {
            service.stop();
        }
    }

    RemoteWebDriver driver() {
        return driver;
    }

    void open(WebHost host, int width, int height) {
        driver.get("about:blank");
        resize(width, height);
        driver.get(host.address());
    }

    /** Gives the page this size, whatever the window has around it. */
    void resize(int width, int height) {
        List<?> frame =
                (List<?>) driver.executeScript("return [outerWidth - top.innerWidth, outerHeight - top.innerHeight]");
        driver.manage()
                .window()
                .setSize(new Dimension(
                        width + ((Number) frame.get(0)).intValue(), height + ((Number) frame.get(1)).intValue()));
    }

    /** Waits until the page has its answers, and has asked nothing further. */
    void settle() throws Exception {
        await("the page to rest", () ->
                (Boolean) driver.executeAsyncScript("setTimeout(() => arguments[0](top.host?.pending === 0), 60)"));
    }

    /** What the page told KNIME's window to show as an alert, and the errors of its scripts. */
    List<String> alerts() {
        return ((List<?>) driver.executeScript("return top.host.alerts"))
                .stream().map(String::valueOf).toList();
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        Instant end = Instant.now().plus(PATIENCE);
        while (!holds(condition)) {
            if (Instant.now().isAfter(end)) {
                keep("failed-" + what.replaceAll("\\W+", "-"));
                throw new AssertionError("Waited in vain for " + what + ". The console has "
                        + driver.manage().logs().get(LogType.BROWSER).getAll());
            }
            Thread.sleep(MILLISECONDS_BETWEEN_LOOKS);
        }
    }

    private static boolean holds(Callable<Boolean> condition) throws Exception {
        try {
            return condition.call();
        } catch (StaleElementReferenceException redrawn) {
            return false;
        }
    }

    /** Leaves a picture of the page among the screenshots. */
    void keep(String name) throws IOException {
        Path folder = Files.createDirectories(TestApplication.OUTPUT.resolve("screenshots"));
        Files.write(folder.resolve("web-" + name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(new File(folder, program), new File(folder, program + ".exe")))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(
                        () -> new AssertionError("The tests of web dialogs and views need " + program + " on PATH"));
    }
}
