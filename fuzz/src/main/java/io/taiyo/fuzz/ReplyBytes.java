package io.taiyo.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.function.SingletonSupplier;

/** Any bytes as a reply. An input is a line such as {@code 200 get-one schema}, and then the body. */
public final class ReplyBytes {

    private static final Pattern FIRST_LINE = Pattern.compile("([1-5]\\d\\d) (.+)\n");
    private static final SingletonSupplier<Playback> SOLR = SingletonSupplier.of(Playback::new);

    private ReplyBytes() {}

    static void seed(Recording recording, Path corpus) throws IOException {
        for (var recorded : recording.replies().entrySet()) {
            Path file = corpus.resolve(recorded.getKey().replaceAll("\\W", "-"));
            Files.writeString(file, recorded.getValue().status() + " " + recorded.getKey() + "\n");
            Files.write(file, recorded.getValue().body(), StandardOpenOption.APPEND);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        Playback solr = SOLR.obtain();
        Matcher line =
                FIRST_LINE.matcher(new String(input, 0, Math.min(input.length, 200), StandardCharsets.ISO_8859_1));
        if (line.lookingAt() && solr.recording().replies().containsKey(line.group(2))) {
            byte[] body = Arrays.copyOfRange(input, line.end(), input.length);
            solr.replay(line.group(2), new Reply(Integer.parseInt(line.group(1)), body));
        }
    }
}
