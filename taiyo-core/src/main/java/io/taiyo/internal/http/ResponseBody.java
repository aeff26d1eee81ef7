package io.taiyo.internal.http;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hc.core5.io.Closer;
import org.jspecify.annotations.Nullable;

/** A response's bytes under a size limit. It keeps its start and its failure, for the error message. */
final class ResponseBody extends InputStream {

    enum Format {
        JSON,
        CBOR,
        OTHER
    }

    private static final int HEAD = 512;
    private static final int CBOR_MAJOR_TYPE = 0xE0;
    private static final int CBOR_MAP = 0xA0;
    private static final byte[] CBOR_STRING_REFERENCES = {(byte) 0xD9, 0x01};

    private final InputStream in;
    private final long limit;
    private final byte[] head = new byte[HEAD];
    private final Closeable source;
    private @Nullable ResponseBody packed;
    private int headLength;
    private long pieceStart;
    private long position;
    private @Nullable IOException failure;

    /** Takes what was sent, and the response that {@link #release} closes. */
    ResponseBody(InputStream in, long limit, Closeable source) {
        this.in = in;
        this.limit = limit;
        this.source = source;
    }

    /** Takes the unpacked form of another body. */
    ResponseBody(InputStream unpacked, ResponseBody packed) {
        this(unpacked, packed.limit, unpacked);
        this.packed = packed;
    }

    /** Counts towards the limit from here. */
    void startPiece() {
        pieceStart = position;
        if (packed != null) {
            packed.startPiece();
        }
    }

    /** Closes the response. Unless it has been drained, that closes its connection. */
    void release() {
        Closer.closeQuietly(source);
        if (packed != null) {
            packed.release();
        }
    }

    /** Tells the format by the first bytes, since Solr labels CBOR as octet-stream. Call it before any read. */
    Format format() throws IOException {
        headLength = in.readNBytes(head, 0, HEAD);
        if (headLength > 0 && (head[0] & CBOR_MAJOR_TYPE) == CBOR_MAP) {
            return Format.CBOR;
        }
        if (headLength > 1 && head[0] == CBOR_STRING_REFERENCES[0] && head[1] == CBOR_STRING_REFERENCES[1]) {
            return Format.CBOR;
        }
        for (int i = 0; i < headLength; i++) {
            if (!Character.isWhitespace(head[i] & 0xFF)) {
                return head[i] == '{' ? Format.JSON : Format.OTHER;
            }
        }
        return Format.OTHER;
    }

    /** Returns the start of the body as text. */
    String head() {
        return new String(head, 0, headLength, StandardCharsets.UTF_8);
    }

    /** Returns what made a read fail, however the reader wrapped it. */
    @Nullable
    IOException failure() {
        return failure;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            int count;
            if (position < headLength) {
                count = Math.min(length, headLength - (int) position);
                System.arraycopy(head, (int) position, target, offset, count);
            } else {
                count = in.read(target, offset, length);
            }
            position += Math.max(count, 0);
            if (position - pieceStart > limit) {
                throw new TooLargeException();
            }
            return count;
        } catch (IOException ex) {
            failure = ex;
            throw ex;
        }
    }

    /** Reads to the end, which returns the connection to the pool. */
    void drain() throws IOException {
        byte[] rest = new byte[64];
        int count;
        do {
            count = read(rest, 0, rest.length);
        } while (count >= 0);
        if (packed != null) {
            packed.drain();
        }
    }

    static final class TooLargeException extends IOException {}
}
