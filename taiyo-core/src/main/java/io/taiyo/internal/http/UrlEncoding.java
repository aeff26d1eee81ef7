package io.taiyo.internal.http;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/** Percent-encodes parameters straight into bytes, and paths so that no name can leave its segment. */
final class UrlEncoding {

    private static final byte[] HEX = "0123456789ABCDEF".getBytes(StandardCharsets.US_ASCII);
    private static final boolean[] PLAIN = new boolean[128];

    static {
        for (int c = 0; c < PLAIN.length; c++) {
            PLAIN[c] = Character.isLetterOrDigit(c) || "-._~*,:/!$()".indexOf(c) >= 0;
        }
    }

    private byte[] bytes = new byte[192];
    private int length;

    static String path(@Nullable String collection, String path) {
        StringBuilder result = new StringBuilder();
        if (collection != null) {
            result.append('/').append(CollectionName.check(collection));
        }
        for (String segment : path.split("/", -1)) {
            if (segment.isEmpty() || segment.equals(".") || segment.equals("..") || segment.contains("?")) {
                throw new IllegalArgumentException(
                        "The path '" + MessageText.oneLine(path.replaceFirst("(?s)\\?.*", "?..."))
                                + "' must be plain names between slashes, such as schema/fields, with no parameters");
            }
            result.append('/').append(UriUtils.encode(segment, StandardCharsets.UTF_8));
        }
        return result.toString();
    }

    void add(String name, String value) {
        if (length > 0) {
            put('&');
        }
        encode(name);
        put('=');
        encode(value);
    }

    private void encode(String text) {
        for (int i = putPlain(text, 0); i < text.length(); i = putPlain(text, i + 1)) {
            char c = text.charAt(i);
            if (c == ' ') {
                put('+');
            } else if (c >= PLAIN.length) {
                int codePoint = text.codePointAt(i);
                i += Character.charCount(codePoint) - 1;
                escapeUtf8(codePoint);
            } else {
                escape(c);
            }
        }
    }

    /** Copies characters up to the first that needs encoding, and returns its place. A vector is one such run. */
    private int putPlain(String text, int from) {
        int end = text.length();
        reserve(end - from);
        byte[] out = bytes;
        int shift = length - from;
        int i = from;
        for (; i < end; i++) {
            char c = text.charAt(i);
            if (c >= PLAIN.length || !PLAIN[c]) {
                break;
            }
            out[shift + i] = (byte) c;
        }
        length = shift + i;
        return i;
    }

    private void escapeUtf8(int codePoint) {
        // Java would turn half a surrogate pair into '?', a wildcard. Lucene indexes it as U+FFFD.
        boolean lone = Character.getType(codePoint) == Character.SURROGATE;
        for (byte b : Character.toString(lone ? 0xFFFD : codePoint).getBytes(StandardCharsets.UTF_8)) {
            escape(b);
        }
    }

    private void escape(int b) {
        put('%');
        put(HEX[(b >> 4) & 0xF]);
        put(HEX[b & 0xF]);
    }

    private void put(int b) {
        reserve(1);
        bytes[length++] = (byte) b;
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(bytes.length * 2, length + more + 256));
        }
    }

    Call.Body toBody() {
        return new Call.Body(Call.FORM, bytes, length);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, StandardCharsets.US_ASCII);
    }
}
