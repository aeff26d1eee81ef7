package io.taiyo.internal.options;

import io.taiyo.document.GeoPoint;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes Java values as the text that Solr reads. */
public final class Values {

    public static final JsonMapper JSON = JsonMapper.builder()
            .disable(EnumFeature.WRITE_ENUMS_USING_TO_STRING)
            .build();

    private static final int LONGEST_PLAIN_SCALE = 400;

    private Values() {}

    /** Writes a field's value as it is written in a document. */
    public static String data(String option, Object value) {
        Arguments.present(option, value);
        if (value instanceof CharSequence) {
            return wellFormed(value.toString());
        }
        if (value instanceof Number || value instanceof Boolean || value instanceof GeoPoint) {
            return text(value);
        }
        Instant instant = instant(value);
        if (instant != null) {
            return instant.toString();
        }
        // Enums and value objects may be renamed by Jackson's annotations.
        JsonNode node = JSON.valueToTree(value);
        Arguments.require(
                node.isValueNode() && !node.isNull(),
                option + " must be a single value, but is a " + value.getClass().getName());
        return wellFormed(node.asString());
    }

    /** Writes the values that a field may hold for these. A decimal is stored with its scale, which a string field keeps. */
    public static List<String> equalTo(String option, Collection<?> values) {
        List<String> texts = new ArrayList<>(values.size());
        for (Object value : values) {
            String text = data(option, value);
            texts.add(text);
            if (value instanceof BigDecimal && !text.equals(value.toString())) {
                texts.add(value.toString());
            }
        }
        return texts;
    }

    /** Writes an option's value: numbers in plain decimals, enum constants in camelCase. */
    public static String text(Object value) {
        if (value instanceof Double || value instanceof Float) {
            boolean finite = Double.isFinite(((Number) value).doubleValue());
            return finite ? text(new BigDecimal(value.toString())) : value.toString();
        }
        if (value instanceof BigDecimal decimal && Math.abs(decimal.scale()) < LONGEST_PLAIN_SCALE) {
            return decimal.stripTrailingZeros().toPlainString();
        }
        return value instanceof Enum<?> constant ? camelCase(constant.name()) : value.toString();
    }

    /** Replaces half a surrogate pair as Solr's index does. UTF-8 would turn it into {@code ?}, a wildcard. */
    public static String wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                StringBuilder repaired = new StringBuilder(text.length());
                text.codePoints()
                        .map(c -> Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
                        .forEach(repaired::appendCodePoint);
                return repaired.toString();
            }
        }
        return text;
    }

    private static @Nullable Instant instant(Object value) {
        if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) value);
        }
        if (value instanceof LocalDateTime time) {
            return time.toInstant(ZoneOffset.UTC);
        }
        if (value instanceof LocalDate date) {
            return date.atStartOfDay(ZoneOffset.UTC).toInstant();
        }
        return value instanceof Date date ? instantOf(date) : null;
    }

    // The JDBC subclasses of Date refuse toInstant().
    @SuppressWarnings("JavaUtilDate")
    private static Instant instantOf(Date date) {
        return Instant.ofEpochMilli(date.getTime());
    }

    private static String camelCase(String constant) {
        StringBuilder name = new StringBuilder(constant.toLowerCase(Locale.ROOT));
        for (int i = name.indexOf("_"); i >= 0; i = name.indexOf("_", i)) {
            name.deleteCharAt(i).setCharAt(i, Character.toUpperCase(name.charAt(i)));
        }
        return name.toString();
    }
}
