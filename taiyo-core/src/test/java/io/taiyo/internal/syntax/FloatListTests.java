package io.taiyo.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FloatListTests {

    @Test
    void writesNoNeedlessDigit() {
        assertThat(FloatList.text(new float[] {0, -128, 0.7f, -0.05f, 0.00001f, 0.99999994f, 1.5f, 1e-20f}))
                .isEqualTo("[0,-128,0.7,-0.05,0.00001,0.99999994,1.5,1.0E-20]");
    }

    @Test
    void floatsOfEverySizeAreReadBackExactly() {
        Random random = new Random(1);
        float[] values = new float[200_000];
        for (int i = 0; i < values.length; i++) {
            float size = i % 2 == 0
                    ? Float.intBitsToFloat(1 + random.nextInt(Float.floatToIntBits(Float.MAX_VALUE)))
                    : (float) Math.pow(10, -8 * random.nextDouble());
            values[i] = random.nextBoolean() ? size : -size;
        }
        assertReadBack(values);
    }

    @Test
    void theLongestElementsFit() {
        for (float value : new float[] {-Float.MIN_NORMAL, -Float.MAX_VALUE, -1.00000016E-4f, -1.00000075E-36f}) {
            float[] values = new float[3];
            Arrays.fill(values, value);
            assertReadBack(values);
        }
    }

    private static void assertReadBack(float[] values) {
        String text = FloatList.text(values);
        String[] elements = text.substring(1, text.length() - 1).split(",", -1);
        float[] read = new float[elements.length];
        for (int i = 0; i < read.length; i++) {
            read[i] = Float.parseFloat(elements[i]);
        }
        assertThat(Arrays.mismatch(read, values)).isEqualTo(-1);
    }
}
