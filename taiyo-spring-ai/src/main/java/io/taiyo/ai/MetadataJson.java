package io.taiyo.ai;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * Metadata as the JSON that it is read back from. This is a stored format: a change needs a field of another name.
 *
 * <p>A string, boolean, {@code Integer}, finite {@code Double} or list stands as it is. Any other value is an object
 * whose one key names its type, such as <code>{"long":"5"}</code>. No class is ever loaded by a name in the index.
 */
final class MetadataJson {

    static final String FIELD = "metadata_json_v1";

    private static final JsonMapper JSON = JsonMapper.shared();
    private static final ObjectReader MAPS = JSON.readerFor(Object.class);

    private static final String MAP = "map";
    private static final String SET = "set";

    private record Scalar(String tag, Class<?> type, Function<String, Object> parser) {}

    private static final List<Scalar> SCALARS = List.of(
            new Scalar("long", Long.class, Long::valueOf),
            new Scalar("short", Short.class, Short::valueOf),
            new Scalar("byte", Byte.class, Byte::valueOf),
            new Scalar("float", Float.class, Float::valueOf),
            new Scalar("double", Double.class, Double::valueOf),
            new Scalar("bigDecimal", BigDecimal.class, BigDecimal::new),
            new Scalar("bigInteger", BigInteger.class, BigInteger::new),
            new Scalar("char", Character.class, text -> text.charAt(0)),
            new Scalar("uuid", UUID.class, UUID::fromString),
            new Scalar("uri", URI.class, URI::create),
            new Scalar("instant", Instant.class, Instant::parse),
            new Scalar("date", Date.class, text -> Date.from(Instant.parse(text))),
            new Scalar("localDate", LocalDate.class, LocalDate::parse),
            new Scalar("localDateTime", LocalDateTime.class, LocalDateTime::parse),
            new Scalar("offsetDateTime", OffsetDateTime.class, OffsetDateTime::parse),
            new Scalar("zonedDateTime", ZonedDateTime.class, ZonedDateTime::parse));

    private MetadataJson() {}

    static String write(Map<String, Object> metadata) {
        return JSON.writeValueAsString(each(metadata, MetadataJson::tagged));
    }

    /** Returns a map that may be changed, which is empty for a document that the store did not write. */
    static Map<String, Object> read(@Nullable String json) {
        Map<String, Object> metadata = json == null ? new LinkedHashMap<>() : MAPS.readValue(json);
        metadata.replaceAll((key, value) -> untagged(value));
        return metadata;
    }

    /** Returns a value of a type that is kept as it is, an array as a list, and any other as Jackson writes it. */
    static @Nullable Object plain(@Nullable Object value) {
        if (value == null
                || isNative(value)
                || value instanceof Collection
                || value instanceof Map
                || scalar(value) != null) {
            return value;
        }
        if (value.getClass().isArray()) {
            return Arrays.asList(ObjectUtils.toObjectArray(value));
        }
        try {
            return JSON.readValue(JSON.writeValueAsString(value), Object.class);
        } catch (JacksonException ex) {
            throw new IllegalArgumentException(
                    "a " + value.getClass().getName() + " cannot be written as JSON: " + ex.getOriginalMessage(), ex);
        }
    }

    // The JDBC subclasses of Date refuse toInstant().
    @SuppressWarnings("JavaUtilDate")
    static Instant instantOf(Date date) {
        return Instant.ofEpochMilli(date.getTime());
    }

    private static boolean isNative(Object value) {
        return value instanceof String
                || value instanceof Boolean
                || value instanceof Integer
                || (value instanceof Double number && Double.isFinite(number));
    }

    private static @Nullable Scalar scalar(Object value) {
        return SCALARS.stream()
                .filter(scalar -> scalar.type.isInstance(value))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Object tagged(@Nullable Object given) {
        Object value = plain(given);
        if (value instanceof Map<?, ?> map) {
            return Map.of(MAP, each(map, MetadataJson::tagged));
        }
        if (value instanceof Collection<?> values) {
            List<Object> list = each(values, MetadataJson::tagged);
            return value instanceof Set ? Map.of(SET, list) : list;
        }
        Scalar scalar = value == null || isNative(value) ? null : scalar(value);
        return scalar == null
                ? value
                : Map.of(scalar.tag, String.valueOf(value instanceof Date date ? instantOf(date) : value));
    }

    private static @Nullable Object untagged(@Nullable Object value) {
        if (value instanceof List<?> values) {
            return each(values, MetadataJson::untagged);
        }
        if (!(value instanceof Map<?, ?> tagged)) {
            return value;
        }
        if (tagged.get(MAP) instanceof Map<?, ?> map) {
            return each(map, MetadataJson::untagged);
        }
        if (tagged.get(SET) instanceof List<?> values) {
            return new LinkedHashSet<>(each(values, MetadataJson::untagged));
        }
        for (Scalar scalar : SCALARS) {
            if (tagged.get(scalar.tag) instanceof String text) {
                return scalar.parser.apply(text);
            }
        }
        throw new IllegalStateException("Field '" + FIELD + "' holds a value of the unknown type " + tagged.keySet());
    }

    private static Map<String, Object> each(Map<?, ?> map, Function<Object, @Nullable Object> change) {
        Map<String, Object> changed = new LinkedHashMap<>();
        map.forEach((key, value) -> changed.put(String.valueOf(key), change.apply(value)));
        return changed;
    }

    private static List<Object> each(Collection<?> values, Function<Object, @Nullable Object> change) {
        List<Object> changed = new ArrayList<>(values.size());
        values.forEach(value -> changed.add(change.apply(value)));
        return changed;
    }
}
