package io.taiyo.internal.migration.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.springframework.core.io.InputStreamSource;

/** Reads a file in any encoding that YAML allows, and never guesses a code page. */
public final class FileText {

    public static final int MAX_BYTES = 1024 * 1024;

    private FileText() {}

    public static String read(InputStreamSource source, Position file) {
        byte[] bytes;
        try (InputStream in = source.getInputStream()) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException ex) {
            throw file.error("cannot be read: " + ex.getMessage() + ".", "Check the file's permissions.", ex);
        }
        if (bytes.length > MAX_BYTES) {
            throw file.error("is larger than 1 MiB.", "Split it into several files.");
        }
        Charset charset = charsetOf(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        if (malformed) {
            throw file.atLine(lineAt(text, text.length()))
                    .error("is not valid " + charset + ".", "Save the file as UTF-8.");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    static int lineAt(String text, long codePoints) {
        return 1
                + (int) text.codePoints()
                        .limit(codePoints)
                        .filter(c -> c == '\n')
                        .count();
    }

    /** Follows YAML 1.2, section 5.2: a byte-order mark, or else the zero bytes of a first character in ASCII. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 4) {
            return bytes.length == 2 && bytes[0] < 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        }
        ByteBuffer start = ByteBuffer.wrap(bytes);
        int mark = start.getChar(0);
        if (mark == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (start.getChar(2) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (mark == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return mark == 0xFFFE || bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
