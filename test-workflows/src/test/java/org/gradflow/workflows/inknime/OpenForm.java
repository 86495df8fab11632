package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.gradflow.pipeline.settings.Section;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** A node's web dialog in the browser, worked as a user would. Fields go by their settings' keys. */
final class OpenForm implements AutoCloseable {
    /** About that of KNIME's side panel, and the least that Chromium gives a window. */
    private static final int WIDTH = 500;

    private static final String ROOT = "document.querySelector('#holder > div')?.shadowRoot";

    private final Browser browser;
    private final WebHost host;
    private final Section section;

    OpenForm(Browser browser, Placed node) throws Exception {
        this.browser = browser;
        section = node.type().section();
        host = new WebHost(WebEnd.dialog(node));
        browser.open(host, WIDTH, 1700);
        browser.await("the form", () -> !all("input").isEmpty());
        browser.settle();
    }

    void type(String key, String text) throws Exception {
        WebElement input = field(key).findElement(By.cssSelector("input, textarea"));
        input.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text);
        browser.settle();
    }

    void toggle(String key) throws Exception {
        withText("label", label(key)).click();
        browser.settle();
    }

    /** Picks the first item of a list that starts so. */
    void choose(String key, String start) throws Exception {
        field(key)
                .findElement(By.cssSelector("[role=button][aria-haspopup], [role=combobox]"))
                .click();
        click("[role=option]", start);
    }

    /** Opens a field's flow-variable button, and gives the variables that it offers. */
    List<String> offers(String key) throws Exception {
        press(key, "[title*='flow variable']");
        browser.settle();
        all("[aria-label^=controlling-flow-variables]").get(0).click();
        browser.await("the variables", () -> !shown("[role=option]").isEmpty());
        return shown("[role=option]").stream().map(WebElement::getText).toList();
    }

    /** Picks one of the variables that {@link #offers} has just listed, and closes the list. */
    void pick(String variable) throws Exception {
        click("[role=option]", variable);
        new Actions(browser.driver()).sendKeys(Keys.ESCAPE).perform();
    }

    /** Points at a field, and presses one of the buttons that then appear. */
    void press(String key, String button) {
        new Actions(browser.driver()).moveToElement(field(key)).perform();
        field(key).findElement(By.cssSelector(button)).click();
    }

    void click(String selector, String start) throws Exception {
        withText(selector, start).click();
        browser.settle();
    }

    WebElement withText(String selector, String start) throws Exception {
        browser.await(start, () -> find(selector, start).isPresent());
        return find(selector, start).orElseThrow();
    }

    String value(String key) {
        return field(key).findElement(By.cssSelector("input, textarea")).getDomProperty("value");
    }

    boolean isEditable(String key) {
        return field(key).findElement(By.cssSelector("input, textarea")).isEnabled();
    }

    boolean shows(String key) {
        return findField(key).isPresent();
    }

    /** All that the form says. */
    String text() {
        return (String) browser.driver().executeScript("return " + ROOT + ".querySelector('#holder').innerText");
    }

    void awaitText(String words) throws Exception {
        browser.await(words, () -> text().contains(words));
    }

    void apply() throws Exception {
        browser.settle();
        browser.driver().executeScript("host.applied = null; host.apply()");
        browser.await(
                "KNIME to apply", () -> Boolean.TRUE.equals(browser.driver().executeScript("return host.applied")));
    }

    /** Leaves a picture of the whole form. */
    void keep(String name) throws Exception {
        Number bottom = (Number) browser.driver()
                .executeScript("return Math.max(...[..." + ROOT + ".querySelectorAll('input, textarea, a, label, p, li,"
                        + " [role=button], button')].map(element => element.getBoundingClientRect().bottom))");
        browser.resize(WIDTH, Math.min(1700, bottom.intValue() + 40));
        browser.settle();
        browser.keep("dialog-" + name);
        browser.resize(WIDTH, 1700);
    }

    List<WebElement> all(String selector) {
        return ((List<?>) browser.driver()
                        .executeScript("return [...(" + ROOT + "?.querySelectorAll(arguments[0]) ?? [])]", selector))
                .stream().map(WebElement.class::cast).toList();
    }

    private List<WebElement> shown(String selector) {
        return all(selector).stream().filter(WebElement::isDisplayed).toList();
    }

    private Optional<WebElement> find(String selector, String start) {
        return shown(selector).stream()
                .filter(element -> element.getText().startsWith(start))
                .findFirst();
    }

    private String label(String key) {
        return section.settings().stream()
                .filter(setting -> setting.key().equals(key))
                .map(setting -> setting.label())
                .findFirst()
                .orElse("Preset");
    }

    private WebElement field(String key) {
        return findField(key).orElseThrow(() -> new AssertionError(key + " is not shown in: " + text()));
    }

    /** Labels such as "From" repeat, so a field goes by its section too. */
    private Optional<WebElement> findField(String key) {
        String group = section.settings().stream()
                .filter(setting -> setting.key().equals(key))
                .map(setting -> setting.group())
                .findFirst()
                .orElse("");
        return Optional.ofNullable((WebElement) browser.driver().executeScript("""
                const [group, label] = arguments;
                const heading = [...%1$s.querySelectorAll('h3')].find(found => found.textContent.trim() === group);
                const within = group === '' ? %1$s : heading?.closest('.section');
                return [...(within?.querySelectorAll('label') ?? [])]
                    .find(found => found.textContent.trim() === label)
                    ?.closest('.dialog-label') ?? null;
                """.formatted(ROOT), group, label(key)));
    }

    @Override
    public void close() {
        try (host) {
            assertThat(browser.alerts()).isEmpty();
        }
    }

    /** Takes the alerts that KNIME has raised, which are then no fault. */
    List<String> takeAlerts() {
        List<String> alerts = browser.alerts();
        browser.driver().executeScript("host.alerts.length = 0");
        return alerts;
    }
}
