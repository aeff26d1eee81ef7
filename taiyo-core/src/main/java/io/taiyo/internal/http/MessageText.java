package io.taiyo.internal.http;

import java.time.Duration;
import java.util.regex.Pattern;

/** Makes foreign text fit for a message, where a line break could pass for a log line of its own. */
public final class MessageText {

    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp} ]+");
    private static final int EXCERPT = 200;

    private MessageText() {}

    public static String oneLine(String text) {
        return BREAKS.matcher(text).replaceAll(" ").strip();
    }

    static String excerpt(String text) {
        return shorten(oneLine(text), EXCERPT);
    }

    static String shorten(String text, int length) {
        return text.length() <= length ? text : text.substring(0, length) + "...";
    }

    static String of(Duration duration) {
        long millis = duration.toMillis();
        return millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
    }
}
