package io.taiyo.internal.options;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Argument checks. Each returns what it checked, and names the option in its error. */
public final class Arguments {

    private static final String NOT_IN_A_NAME = ",^~'\"\\{}()[]$=";

    private Arguments() {}

    public static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }

    public static <T> T present(String option, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException(option + " must not be null");
        }
        return value;
    }

    public static int positive(String option, int value) {
        return atLeast(option, value, 1);
    }

    public static int notNegative(String option, int value) {
        return atLeast(option, value, 0);
    }

    public static int atLeast(String option, int value, int min) {
        if (value < min) {
            throw new IllegalArgumentException(option + " must be at least " + min + ", but is " + value);
        }
        return value;
    }

    /** Checks a number of results, or -1 for all. Solr adds to it in an int, so it is kept well below the largest. */
    public static int limit(String option, int value) {
        return Math.min(atLeast(option, value, -1), 1_000_000_000);
    }

    public static double finite(String option, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(option + " must be a finite number, but is " + value);
        }
        return value;
    }

    public static double notNegative(String option, double value) {
        if (finite(option, value) < 0) {
            throw new IllegalArgumentException(option + " must not be negative, but is " + value);
        }
        return value;
    }

    public static double between(String option, double value, int min, int max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(
                    option + " must be between " + min + " and " + max + ", but is " + Values.text(value));
        }
        return value;
    }

    public static int percent(String option, int value) {
        return (int) between(option, value, 0, 100);
    }

    /** Rounds up, because a limit below a millisecond would otherwise become zero. */
    public static long millis(String option, Duration value) {
        require(!present(option, value).isNegative(), option + " must not be negative, but is " + value);
        return value.plusNanos(999_999).toMillis();
    }

    public static String notBlank(String option, String value) {
        if (present(option, value).isBlank()) {
            throw new IllegalArgumentException(option + " must not be blank");
        }
        return value;
    }

    public static List<String> notBlank(String option, String... values) {
        for (String value : present(option, values)) {
            notBlank(option, value);
        }
        return List.of(values);
    }

    /** Checks a tag or a like name, which Solr reads from lists that have no escaping. */
    public static String name(String option, String value) {
        notBlank(option, value);
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (Character.isWhitespace(c) || NOT_IN_A_NAME.indexOf(c) >= 0) {
                throw new IllegalArgumentException(
                        option + " takes one plain name per argument, but '" + value + "' contains '" + c + "'");
            }
        }
        return value;
    }

    public static List<String> names(String option, String... values) {
        return Arrays.stream(present(option, values))
                .map(value -> name(option, value))
                .toList();
    }

    public static <O> O configured(String option, UnaryOperator<O> configurer, O options) {
        return present("The result of the " + option + " lambda", configurer.apply(options));
    }
}
