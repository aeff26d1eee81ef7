package io.taiyo.internal.syntax;

import java.nio.charset.StandardCharsets;
import tools.jackson.core.io.NumberOutput;

/**
 * Writes finite floats as {@code [0.25,-1]}, so that each is read back exactly. A string for every element would be
 * most of what a vector search costs the client, so the fractions that embeddings consist of are written in place.
 */
public final class FloatList {

    /** The longest element, such as {@code -0.000123456789} or {@code -1.17549435E-38}, and its comma. */
    private static final int WIDEST = 16;

    /** Seven decimal places. */
    private static final long FIRST_SCALE = 10_000_000L;

    /** Up to twelve places, a decimal that is rounded to a double and then to a float gives the float that parsing it does. */
    private static final long LAST_SCALE = 1_000_000_000_000L;

    private final byte[] bytes;

    private int length;

    private FloatList(int elements) {
        this.bytes = new byte[elements * WIDEST + 1];
    }

    public static String text(float[] values) {
        FloatList list = new FloatList(values.length);
        char before = '[';
        for (float value : values) {
            list.put(before);
            list.putNumber(value);
            before = ',';
        }
        list.put(']');
        return new String(list.bytes, 0, list.length, StandardCharsets.ISO_8859_1);
    }

    private void putNumber(float value) {
        // A field of bytes refuses 1.0, and a field of floats takes 1.
        if (value == (byte) value) {
            length = NumberOutput.outputInt((int) value, bytes, length);
            return;
        }
        float size = Math.abs(value);
        for (long scale = FIRST_SCALE; size < 1 && scale <= LAST_SCALE; scale *= 10) {
            double digits = Math.rint(size * (double) scale);
            if ((float) (digits / scale) == size) {
                putFraction(value < 0, (long) digits, scale);
                return;
            }
        }
        String text = NumberOutput.toString(value, true);
        for (int i = 0; i < text.length(); i++) {
            put(text.charAt(i));
        }
    }

    private void putFraction(boolean negative, long digits, long scale) {
        if (negative) {
            put('-');
        }
        put('0');
        put('.');
        // The leading 1 keeps the zeros after the point, and the point is then written over it.
        int point = length - 1;
        length = NumberOutput.outputLong(scale + digits, bytes, point);
        bytes[point] = '.';
        while (bytes[length - 1] == '0') {
            length--;
        }
    }

    private void put(char c) {
        bytes[length++] = (byte) c;
    }
}
