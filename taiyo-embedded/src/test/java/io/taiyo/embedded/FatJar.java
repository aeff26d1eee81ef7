package io.taiyo.embedded;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.boot.loader.launch.JarLauncher;

/**
 * Packs this module into a Spring Boot executable jar whose application starts a Solr and prints where it is: a
 * standalone one that keeps its data, or a temporary cloud that has lost a node.
 */
public final class FatJar {

    private FatJar() {}

    public static void main(String[] args) throws InterruptedException {
        var builder = EmbeddedSolr.builder().jvmArgs("-XX:TieredStopAtLevel=1");
        EmbeddedSolr solr;
        if (args[0].equals("standalone")) {
            solr = builder.standalone().dataDir(Path.of("data")).start();
        } else {
            solr = builder.nodes(2).start();
            solr.kill(1);
        }
        System.out.println(solr.url());
        Thread.currentThread().join();
    }

    static void write(Path target) throws IOException, URISyntaxException {
        var library = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(library)) {
            addAll(zip, locationOf(EmbeddedSolr.class));
        }
        String manifest = "Manifest-Version: 1.0\nMain-Class: %s\nStart-Class: %s\n"
                .formatted(JarLauncher.class.getName(), FatJar.class.getName());
        String main = FatJar.class.getName().replace('.', '/') + ".class";
        try (OutputStream out = Files.newOutputStream(target);
                var zip = new ZipOutputStream(out);
                FileSystem loader = FileSystems.newFileSystem(locationOf(JarLauncher.class))) {
            add(zip, "META-INF/MANIFEST.MF", manifest.getBytes(StandardCharsets.UTF_8));
            addAll(zip, loader.getPath("/"));
            add(zip, "BOOT-INF/classes/", new byte[0]);
            add(
                    zip,
                    "BOOT-INF/classes/" + main,
                    Files.readAllBytes(locationOf(FatJar.class).resolve(main)));
            add(zip, "BOOT-INF/lib/taiyo-embedded.jar", library.toByteArray());
        }
    }

    private static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static void addAll(ZipOutputStream zip, Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                String name = root.relativize(file).toString().replace('\\', '/');
                if (!name.equals("META-INF/MANIFEST.MF")) {
                    add(zip, name, Files.readAllBytes(file));
                }
            }
        }
    }

    private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
        var checksum = new CRC32();
        checksum.update(content);
        var entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(checksum.getValue());
        zip.putNextEntry(entry);
        zip.write(content);
    }
}
