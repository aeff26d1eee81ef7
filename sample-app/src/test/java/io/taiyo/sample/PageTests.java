package io.taiyo.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.taiyo.SolrTemplate;
import io.taiyo.update.Commit;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

class PageTests {

    private static ChromeDriver browser;

    private final RunningSample app = RunningSample.shared();
    private final SolrTemplate solr = app.context().getBean(SolrTemplate.class);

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
    void anExampleShowsResultsSimilarWordsAndWhatWasSent() {
        open("", 1280);
        browser.findElement(By.linkText("terrified of tall places")).click();
        eventually(() -> assertThat(texts("dfn")).contains("acrophobia"));
        assertThat(find("#requests").getText()).contains("{!knn", "terrified of tall places");

        find("#results summary").click();
        eventually(() -> assertThat(texts("#results .chips a")).hasSize(8));
        String similar = find("#results .chips a").getText();
        find("#results .chips a").click();
        eventually(() -> assertThat(texts("dfn")).startsWith(similar));
    }

    @Test
    void showsWordsAsYouTypeAndCorrectsATypo() {
        open("?mode=keyword", 1280);
        find("#q").sendKeys("acroph");
        eventually(() -> assertThat(texts("#words a")).containsExactly("acrophobia"));
        assertThat(find("#correction").isDisplayed()).isFalse();

        find("#q").sendKeys("oibia");
        eventually(() -> assertThat(find("#correction").getText()).isEqualTo("Did you mean acrophobia?"));
        find("#correction a").click();
        eventually(() -> assertThat(texts("dfn")).containsExactly("acrophobia"));
    }

    @Test
    void worksByKeyboardAlone() {
        open("", 1280);
        eventually(() -> assertThat(browser.switchTo().activeElement()).isEqualTo(find("#q")));
        press("terrified of tall places", Keys.ENTER);
        eventually(() -> assertThat(texts("dfn")).contains("acrophobia"));

        press(Keys.TAB, Keys.TAB, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        eventually(() -> assertThat(find("#summary").getText()).startsWith("Nothing for"));
        assertThat(browser.getCurrentUrl()).endsWith("mode=keyword");
    }

    @Test
    void facetsAndPagesLiveInTheUrl() {
        open("?q=light&mode=keyword", 1280);
        eventually(() -> assertThat(texts("mark")).contains("light"));
        List<String> firstPage = texts(".definition");

        find("a[rel=next]").click();
        eventually(() -> assertThat(texts(".definition")).isNotEmpty().doesNotContainAnyElementsOf(firstPage));
        find("#partOfSpeech a[href*=verb]").click();
        eventually(() -> assertThat(texts("#results h2 i")).containsOnly("verb"));
        assertThat(browser.getCurrentUrl()).endsWith("?q=light&mode=keyword&partOfSpeech=verb");

        browser.navigate().refresh();
        eventually(() -> assertThat(find("[aria-current=true]").getText()).startsWith("verb"));
        browser.navigate().back();
        eventually(() -> assertThat(find("#paging").getText()).contains("Page 2"));
    }

    @Test
    void textTypedOrStoredIsNeverMarkup() {
        String markup = "<b id=injected>zzyzx</b> &amp;";
        var sense = new Sense("markup", List.of(markup, markup), markup, List.of(markup), markup, markup);
        solr.add(sense, Commit.soft());
        try {
            open("?mode=keyword&q=" + URLEncoder.encode(markup, StandardCharsets.UTF_8), 1280);
            eventually(() -> assertThat(texts("dfn, .definition, .example")).containsExactly(markup, markup, markup));
            assertThat(find("#summary").getText()).contains(markup);
            assertThat(texts("mark")).isNotEmpty();
            assertThat(texts("#injected")).isEmpty();
        } finally {
            solr.deleteById("markup", Commit.soft());
        }
    }

    @Test
    void showsProgressUntilEverythingIsEncoded() {
        Sense acrophobia = solr.get("n14406171", Sense.class).orElseThrow();
        solr.add(acrophobia, Commit.soft());
        try {
            open("", 1280);
            eventually(() -> assertThat(find("#encoding").getText()).contains("3,627 of 3,628"));
        } finally {
            solr.add(new EncodedSense(acrophobia), Commit.soft());
        }
        eventually(() -> assertThat(find("#encoding").isDisplayed()).isFalse());
    }

    @Test
    void fitsAPhone() {
        open("?q=morbid+fear", 360);
        eventually(() -> assertThat(texts("dfn")).hasSize(10));
        assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(360L);
    }

    @Test
    void saysWhyASearchFailed() {
        open("?q=fear&mode=magic", 1280);
        eventually(() -> assertThat(find("#summary").getText()).contains("mode must be"));
    }

    private void open(String query, int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", width < 500));
        browser.get(app.url() + "/" + query);
    }

    private static void press(CharSequence... keys) {
        for (CharSequence key : keys) {
            browser.switchTo().activeElement().sendKeys(key);
        }
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(30)).ignoreExceptions().untilAsserted(assertion);
    }
}
