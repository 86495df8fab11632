package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The web view of a node or a port in the browser. Its parts go by their ids in view.html. */
final class OpenPage implements AutoCloseable {
    private final Browser browser;
    private final WebHost host;

    OpenPage(Browser browser, WebEnd<?> end) throws Exception {
        this.browser = browser;
        host = new WebHost(end);
        browser.open(host, end.type().equals("port") ? 1100 : 860, end.type().equals("port") ? 440 : 600);
        browser.await(
                "the frame",
                () -> !browser.driver().findElements(By.tagName("iframe")).isEmpty());
        browser.driver().switchTo().frame(0);
        browser.await(
                "the picture",
                () -> !browser.driver().findElements(By.cssSelector("img[src]")).isEmpty());
        browser.settle();
    }

    WebElement part(String id) {
        return browser.driver().findElement(By.id(id));
    }

    String picture() {
        return part("picture").getDomAttribute("src");
    }

    /** The frames that the page has fetched so far, in order. */
    List<Integer> fetched() throws Exception {
        List<Integer> indices = new ArrayList<>();
        for (String request : host.requests()) {
            if (request.contains("view.picture")) {
                indices.add(WebEnd.JSON.readTree(request).path("params").path(0).asInt());
            }
        }
        return indices;
    }

    /** Points this far from the middle of the picture, and gives the values that appear by their names. */
    Map<String, Double> pointAt(int right, int down) throws Exception {
        new Actions(browser.driver())
                .moveToElement(part("picture"), right, down)
                .perform();
        browser.settle();
        browser.await("the values", () -> part("values").isDisplayed());
        Map<String, Double> values = new LinkedHashMap<>();
        part("values").getText().lines().forEach(line -> {
            int sign = line.lastIndexOf(" = ");
            values.put(line.substring(0, sign), Double.valueOf(line.substring(sign + 3)));
        });
        return values;
    }

    @Override
    public void close() {
        try (host) {
            assertThat(part("fault").getText()).isEmpty();
            assertThat(browser.alerts()).isEmpty();
            assertThat(browser.driver().executeScript("return performance.getEntriesByType('resource').length"))
                    .as("what the page loaded")
                    .isEqualTo(0L);
        }
    }
}
