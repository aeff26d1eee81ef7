package io.taiyo.fuzz;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.cbor.CBORMapper;

/**
 * Well-formed replies of the wrong shape, which changes to single bytes seldom give. An input picks a recorded reply,
 * and values in it to drop or replace.
 */
public final class ReplyShapes {

    private static final ObjectMapper JSON = JsonMapper.shared();
    private static final ObjectMapper CBOR = new CBORMapper();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonNode ODD_VALUES = JSON.readTree("""
            [null, true, 0, -1, 1.5, 2147483648, 9223372036854775807, 9223372036854775808, 1e300, "", "x", "NaN", "*",
             [], [null], [[]], [1], ["x"], ["x", 1], [{}], {}, {"x": null}, {"x": []}, {"x": {}}]""");

    private static final Playback SOLR = new Playback();
    private static final List<Map.Entry<String, Reply>> REPLIES = SOLR.recording().replies().entrySet().stream()
            .filter(reply ->
                    reply.getValue().body().length > 0 && reply.getValue().body()[0] != '<')
            .toList();

    private ReplyShapes() {}

    public static void fuzzerTestOneInput(FuzzedDataProvider data) {
        Map.Entry<String, Reply> recorded = data.pickValue(REPLIES);
        byte[] body = recorded.getValue().body();
        ObjectMapper format = body[0] == '{' ? JSON : CBOR;
        JsonNode reply = format.readTree(body);
        List<String> edits = new ArrayList<>();
        while (data.remainingBytes() > 0 && edits.size() < 6) {
            edits.add(edit("", reply, data));
        }
        format = data.consumeInt(0, 7) == 7 ? CBOR : format;
        try {
            SOLR.replay(recorded.getKey(), new Reply(recorded.getValue().status(), format.writeValueAsBytes(reply)));
        } catch (RuntimeException ex) {
            // Not as a cause, since Jazzer tells findings apart by the stack of what is thrown.
            ex.addSuppressed(new AssertionError("The reply to '" + recorded.getKey() + "' had " + edits));
            throw ex;
        }
    }

    /** Changes a value somewhere below a node, and says how. */
    private static String edit(String path, JsonNode node, FuzzedDataProvider data) {
        if (node.isEmpty()) {
            data.consumeByte();
            return "no change";
        }
        int index = data.consumeInt(0, Math.max(1, node.size() - 1)) % node.size();
        String name = node.isObject() ? List.copyOf(node.propertyNames()).get(index) : Integer.toString(index);
        JsonNode child = node.isObject() ? node.get(name) : node.get(index);
        if (!child.isEmpty() && data.consumeInt(0, 3) > 0) {
            return edit(path + "/" + name, child, data);
        }
        JsonNode value = switch (data.consumeInt(0, 9)) {
            case 0 -> NODES.missingNode();
            case 1 -> NODES.stringNode(data.consumeAsciiString(24));
            case 2 -> NODES.numberNode(data.consumeLong());
            case 3 -> NODES.arrayNode().add(child).add(child.deepCopy());
            default -> ODD_VALUES.get(data.consumeInt(0, ODD_VALUES.size() - 1)).deepCopy();
        };
        if (node instanceof ObjectNode object) {
            if (value.isMissingNode()) {
                object.remove(name);
            } else {
                object.set(name, value);
            }
        } else if (value.isMissingNode()) {
            ((ArrayNode) node).remove(index);
        } else {
            ((ArrayNode) node).set(index, value);
        }
        return path + "/" + name + (value.isMissingNode() ? " removed" : " = " + value);
    }
}
