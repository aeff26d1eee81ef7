package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

class PageTests extends RunningShop {

    private static ChromeDriver browser;

    @BeforeAll
    static void startBrowser() {
        browser = Chromium.startOrSkip();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void searchesAsYouType() {
        open("", 1280);
        find("#q").sendKeys("kett");
        eventually(() -> assertThat(texts("h2 mark")).containsOnly("kettle"));

        type("#q", "sheos");
        eventually(() -> {
            assertThat(texts("#summary strong")).containsExactly("shoes");
            assertThat(texts("h2 mark")).containsOnly("shoes");
        });
    }

    @Test
    void filtersSortsAndPagesAndKeepsThatOverAReload() {
        open("", 1280);
        eventually(() -> find("input[value='Alder & Finch']").click());
        eventually(() -> assertThat(texts(".brand")).isNotEmpty().allMatch(text -> text.startsWith("Alder & Finch")));
        find("input[value='Under 50']").click();
        find("option[value='price,desc']").click();
        eventually(() -> assertThat(prices()).hasSize(9).allMatch(price -> price < 50));
        eventually(() -> assertThat(prices()).isSortedAccordingTo((a, b) -> b.compareTo(a)));
        double last = prices().get(8);

        find("#next").click();
        eventually(() -> assertThat(texts("#position")).containsExactly("Page 2 of 2"));
        List<Double> second = prices();
        assertThat(second).isNotEmpty().allMatch(price -> price <= last);

        browser.navigate().refresh();
        eventually(() -> assertThat(prices()).isEqualTo(second));
        assertThat(texts("label:has(:checked)")).hasSize(2);
    }

    @Test
    void anEditIsSavedAndItsTextStaysText() {
        String markup = "<b id=injected>Gondola</b> &amp; <em>oars</em>";
        withProduct("Zeppelin", id -> {
            open("?q=zeppelin", 1280);
            eventually(() -> find("#products button").click());
            type("#edit [name=name]", markup);
            type("#edit [name=description]", markup);
            find("#save").click();
            eventually(() -> assertThat(texts("#products h2, .description")).containsExactly(markup, markup));
            assertThat(rows()).extracting(ProductDocument::name).contains(markup);

            awaitIndexed();
            open("?q=%3Cb+id%3Dinjected%3E+gondloa", 1280);
            eventually(() -> assertThat(texts("h2 mark")).contains("Gondola").doesNotContain("oars"));
            assertThat(texts("#products h2, .description")).containsExactly(markup, markup);
            assertThat(find("#summary").getText()).contains("<b id=injected> gondola");
            assertThat(texts("#injected")).isEmpty();
        });
    }

    @Test
    void saysWhyAnEditOrASearchFailed() {
        open("", 1280);
        eventually(() -> find("#products button").click());
        type("#edit [name=name]", " ");
        find("#save").click();
        eventually(() -> assertThat(find("#problem").getText()).startsWith("Not saved"));

        open("?sort=colour", 1280);
        eventually(() -> assertThat(find("#summary").getText()).contains("The search failed", "colour"));
    }

    @Test
    void fitsAPhone() {
        open("?q=boots", 360);
        eventually(() -> assertThat(texts("#products li")).hasSize(9));
        assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(360L);
    }

    private void open(String query, int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", width < 500));
        browser.get(url() + "/" + query);
    }

    private static void type(String selector, String text) {
        find(selector).clear();
        find(selector).sendKeys(text);
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** Reads in one step, since an answer may replace the elements at any time. */
    @SuppressWarnings("unchecked")
    private static List<String> texts(String selector) {
        return (List<String>) browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)", selector);
    }

    private static List<Double> prices() {
        return texts(".price").stream()
                .map(text -> Double.valueOf(text.substring(1)))
                .toList();
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofMinutes(1)).ignoreExceptions().untilAsserted(assertion);
    }
}
