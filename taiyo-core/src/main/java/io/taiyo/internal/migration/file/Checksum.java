package io.taiyo.internal.migration.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taiyo.internal.migration.file.YamlValue.Mapping;
import io.taiyo.internal.migration.file.YamlValue.Sequence;
import io.taiyo.internal.migration.file.YamlValue.Text;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.TreeMap;

/**
 * Checksum format 1, which docs/migration-history.md specifies. Users' schemas hold these values, so a different
 * encoding needs a new prefix, and this one must stay to check the old ones.
 */
public final class Checksum {

    private static final String PREFIX = "c1-";
    private static final int BYTES = 16;

    private Checksum() {}

    static String of(YamlValue content) {
        var encoded = new StringBuilder();
        encode(content, encoded);
        return PREFIX + digest(encoded.toString(), BYTES);
    }

    /** Returns the first bytes of a text's SHA-256, in hex. */
    static String digest(String text, int bytes) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return HexFormat.of().formatHex(digest, 0, bytes);
        } catch (NoSuchAlgorithmException ex) {
            throw new IllegalStateException("Every Java platform has SHA-256", ex);
        }
    }

    /** Returns false for a checksum that a later release wrote in a format of its own. */
    public static boolean isComparable(String checksum) {
        return checksum.startsWith(PREFIX);
    }

    private static void encode(YamlValue value, StringBuilder out) {
        if (value instanceof Mapping mapping) {
            out.append('{');
            new TreeMap<>(mapping.entries()).forEach((key, entry) -> {
                encode(key, out);
                encode(entry, out);
            });
            out.append('}');
        } else if (value instanceof Sequence sequence) {
            out.append('[');
            sequence.items().forEach(item -> encode(item, out));
            out.append(']');
        } else {
            String text = ((Text) value).value();
            encode(text.matches("(?i)true|false") ? text.toLowerCase(Locale.ROOT) : text, out);
        }
    }

    private static void encode(String text, StringBuilder out) {
        out.append(text.getBytes(UTF_8).length).append(':').append(text);
    }
}
