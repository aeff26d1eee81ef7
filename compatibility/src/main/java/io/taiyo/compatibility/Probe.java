package io.taiyo.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.TreeSet;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Runs twice on one data folder: on a release, with {@code store}, and then on the working tree, with {@code reopen}.
 * Each run writes what it sees to a file, one fact a line. Every fact of the first run must be one of the second.
 *
 * <p>The arguments are the step, that file, and Boot's properties.
 */
@SpringBootApplication(proxyBeanMethods = false)
public class Probe {

    public static void main(String[] args) throws IOException {
        boolean release = args[0].equals("store");
        var facts = new TreeSet<String>();
        try (ConfigurableApplicationContext context =
                SpringApplication.run(Probe.class, Arrays.copyOfRange(args, 2, args.length))) {
            var data = new StoredData(context, facts);
            var names = new Names(context, facts);
            if (release) {
                data.store();
            }
            data.read();
            if (Reindexed.isPossible() && new Reindexed(context, facts).bringAbout()) {
                data.read();
            }
            data.writeMore(args[0]);
            names.read();
            if (release) {
                data.leaveUncommitted();
            } else {
                data.carryOn();
            }
            names.readWithSolrDown();
        }
        Files.write(Path.of(args[1]), facts);
    }
}
