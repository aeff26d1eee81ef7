package io.taiyo.internal.admin;

import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.exception.SolrServerException;
import io.taiyo.internal.http.Call;
import io.taiyo.internal.http.Transport;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Reads and writes the configsets of a standalone server over HTTP.
 *
 * <p>Cores on one configset overwrite each other's schema, so each needs a copy, and standalone Solr has no call that
 * makes one. It does accept an upload (v2 API only), but creates no folders for it, and shows a configset's files only
 * through a core. Short-lived empty cores fill both gaps.
 */
final class StandaloneConfigSets {

    /** Starts the name of every short-lived core. */
    static final String SCRATCH = "taiyo_scratch";

    /** The v2 API under the node's own URL, so that it passes the same proxies. Early Solr 9 has the second path. */
    private static final List<String> V2_PATHS = List.of("____v2/configsets", "____v2/cluster/configs");

    private static final ConfigSetFiles PLACEHOLDER =
            new ConfigSetFiles(Map.of("incomplete.txt", "The upload did not finish.".getBytes(StandardCharsets.UTF_8)));

    private final Transport transport;

    StandaloneConfigSets(Transport transport) {
        this.transport = transport;
    }

    static String folder(String configSet) {
        return "configsets/" + configSet;
    }

    List<String> list() {
        return AdminCalls.sortedNames(sendV2(path -> Call.get("admin", null, path)), "configSets");
    }

    ConfigSetFiles download(String configSet) {
        String core = AdminCalls.uniqueName(SCRATCH);
        load(core, configSet, core);
        try {
            Map<String, byte[]> files = new TreeMap<>();
            download(core, "", files);
            return new ConfigSetFiles(files);
        } finally {
            unload(core, "deleteInstanceDir");
        }
    }

    private void download(String core, String folder, Map<String, byte[]> files) {
        Call show = Call.get("admin", core, "admin/file");
        Map<String, Object> listing = transport.send(folder.isEmpty() ? show : show.param("file", folder));
        AdminCalls.object(listing.get("files")).forEach((name, facts) -> {
            String path = folder + name;
            if (AdminCalls.object(facts).containsKey("directory")) {
                download(core, path + "/", files);
            } else {
                files.put(path, transport.download(show.param("file", path)));
            }
        });
    }

    void upload(String name, ConfigSetFiles files, boolean replace) {
        // Solr has to make the top folder itself: it lets nobody anonymous write to one that it merely finds.
        if (!replace || !list().contains(name)) {
            start(name);
        }
        ConfigSetFiles nested = files.inFolder("conf");
        for (String folder : nested.innermostFolders()) {
            String core = AdminCalls.uniqueName(SCRATCH);
            load(core, "_default", folder(name) + "/" + folder);
            unload(core, "deleteDataDir");
        }
        try {
            put(name, nested, true);
        } catch (SolrServerException ex) {
            throw ex.withMessage("Could not write the configset '" + name + "'. On a standalone server this needs the"
                    + " configsets in 'configsets' under the core root; otherwise create the core on the server, or"
                    + " use sharedConfigSet(name). " + ex.getMessage());
        }
    }

    private void start(String name) {
        try {
            put(name, PLACEHOLDER, false);
        } catch (SolrServerException ex) {
            throw ex.withMessage("Could not make the configset '" + name + "', which on a standalone server needs"
                    + " Solr 9.7 or newer and a writable 'configsets' folder. Create the core on the server (bin/solr"
                    + " create), or use sharedConfigSet(name) with a configset for it alone. " + ex.getMessage());
        }
    }

    /** Deletes a copy that no core came to use. */
    void discard(String name) {
        String core = AdminCalls.uniqueName(SCRATCH);
        load(core, "_default", folder(name));
        unload(core, "deleteInstanceDir");
    }

    private void put(String name, ConfigSetFiles files, boolean replace) {
        byte[] zip = files.zip();
        sendV2(path -> Call.put("admin", null, path + "/" + name)
                .param("overwrite", String.valueOf(replace))
                .param("cleanup", String.valueOf(replace))
                .body("application/octet-stream", zip, zip.length)
                .timeout(AdminCalls.TIMEOUT));
    }

    private Map<String, Object> sendV2(Function<String, Call> call) {
        for (String path : V2_PATHS) {
            try {
                return transport.send(call.apply(path));
            } catch (SolrException ex) {
                if (ex.status() != 404 && ex.status() != 405) {
                    throw ex;
                }
            }
        }
        throw new SolrBadRequestException("A standalone server takes configsets only through its v2 API, which does"
                + " not answer. Switch it on, create the core on the server, or use sharedConfigSet(name).");
    }

    private void load(String core, String configSet, String instanceDir) {
        try {
            transport.send(AdminCalls.change("cores", "CREATE")
                    .param("name", core)
                    .param("configSet", configSet)
                    .param("instanceDir", instanceDir)
                    .param("dataDir", core));
        } catch (SolrBadRequestException ex) {
            try {
                unload(core, instanceDir.equals(core) ? "deleteInstanceDir" : "deleteDataDir");
            } catch (SolrException cleanup) {
                ex.addSuppressed(cleanup);
            }
            throw ex.withMessage("The standalone server has no usable configset '" + configSet + "'. Put it in the"
                    + " server's configsets folder, or create the core there (in Docker: solr-precreate). "
                    + ex.getMessage());
        }
    }

    private void unload(String core, String whatToDelete) {
        transport.send(AdminCalls.change("cores", "UNLOAD").param("core", core).param(whatToDelete, "true"));
    }
}
