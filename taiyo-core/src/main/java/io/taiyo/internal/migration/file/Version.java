package io.taiyo.internal.migration.file;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A migration's version. Zeros before a part and zero parts at the end do not count: 01, 1 and 1.0 are one version. */
public record Version(List<BigInteger> parts) implements Comparable<Version> {

    static final String SYNTAX = "\\d+(?:[._]\\d+)*";

    public static Version parse(String text) {
        if (!text.matches(SYNTAX)) {
            throw new IllegalArgumentException(
                    "version must be numbers and dots, such as 3 or 1.1, but was '" + text + "'");
        }
        List<BigInteger> parts = new ArrayList<>();
        for (String part : text.split("[._]", -1)) {
            parts.add(new BigInteger(part));
        }
        while (parts.size() > 1 && parts.get(parts.size() - 1).signum() == 0) {
            parts.remove(parts.size() - 1);
        }
        return new Version(List.copyOf(parts));
    }

    public boolean isAfter(Version other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Version other) {
        for (int i = 0; i < Math.min(parts.size(), other.parts.size()); i++) {
            int order = parts.get(i).compareTo(other.parts.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(parts.size(), other.parts.size());
    }

    @Override
    public String toString() {
        return parts.stream().map(BigInteger::toString).collect(Collectors.joining("."));
    }
}
