package io.taiyo.internal.migration.file;

import io.taiyo.internal.migration.file.YamlValue.Mapping;
import io.taiyo.internal.migration.file.YamlValue.Sequence;
import io.taiyo.internal.migration.file.YamlValue.Text;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/** Turns one file's text into {@link YamlValue}s. It stops at SnakeYAML's nodes, so no object is ever constructed. */
final class YamlReader {

    static final int MAX_DEPTH = 32;

    private static final int MAX_VALUES = 100_000;
    private static final int MAX_CHARACTERS = 2 * FileText.MAX_BYTES;

    private final Position file;
    private int values;
    private long characters;

    private YamlReader(Position file) {
        this.file = file;
    }

    static YamlValue read(String text, Position file) {
        var reader = new YamlReader(file);
        try {
            Node document = reader.onlyDocument(text);
            return reader.convert(document, reader.at(document), 0);
        } catch (MarkedYAMLException ex) {
            throw reader.syntaxError(ex, text);
        } catch (ReaderException ex) {
            // The exception's own position counts from SnakeYAML's buffer, not from the start of the file.
            int index = text.codePointCount(0, Math.max(0, text.indexOf(ex.getCodePoint())));
            throw file.atLine(FileText.lineAt(text, index))
                    .error("YAML does not allow the character U+%04X.".formatted(ex.getCodePoint()), "Remove it.", ex);
        } catch (YAMLException ex) {
            throw String.valueOf(ex.getMessage()).contains("Nesting Depth")
                    ? tooDeep(file)
                    : file.error("is not valid YAML: " + ex.getMessage() + ".", "Correct the file.", ex);
        }
    }

    private Node onlyDocument(String text) {
        var options = new LoaderOptions();
        options.setNestingDepthLimit(2 * MAX_DEPTH);
        // What aliases expand to is limited instead, so one analyzer can serve any number of field types.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        Node only = null;
        for (Node document : new Yaml(options).composeAll(new StringReader(text))) {
            if (document instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
                continue;
            }
            if (only != null) {
                throw at(document).error("a second YAML document starts here.", "Give each migration its own file.");
            }
            only = document;
        }
        if (only == null) {
            throw file.error("is empty.", "Write its 'changes', or delete the file.");
        }
        return only;
    }

    private YamlValue convert(Node node, Position at, int depth) {
        if (depth > MAX_DEPTH) {
            throw tooDeep(at);
        }
        characters += node instanceof ScalarNode scalar ? scalar.getValue().length() : 0;
        if (++values > MAX_VALUES || characters > MAX_CHARACTERS) {
            throw at.error(
                    "the file expands to more than 100,000 values or 2 MiB of text.",
                    "Use fewer aliases, or split it into several migrations.");
        }
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw at.error("YAML reads '" + node.getTag() + "' as a tag.", "Quote a value that starts with !.");
        }
        if (node instanceof MappingNode mapping) {
            return new Mapping(entries(mapping, depth + 1), at);
        }
        if (node instanceof SequenceNode sequence) {
            List<YamlValue> items = new ArrayList<>();
            sequence.getValue().forEach(item -> items.add(convert(item, at(item), depth + 1)));
            return new Sequence(items, at);
        }
        var scalar = (ScalarNode) node;
        if (scalar.getAnchor() != null && scalar.isPlain() && scalar.getValue().isEmpty()) {
            throw at.error(
                    "YAML reads '&" + scalar.getAnchor() + "' as an anchor.", "Quote a value that starts with &.");
        }
        return new Text(scalar.getValue(), !scalar.isPlain(), at);
    }

    private Map<String, YamlValue> entries(MappingNode mapping, int depth) {
        Map<String, YamlValue> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Position at = at(tuple.getKeyNode());
            if (!(convert(tuple.getKeyNode(), at, depth) instanceof Text key)) {
                throw at.error("a key must be plain text.", "Quote a value that starts with [ or {.");
            }
            YamlValue earlier = entries.put(key.value(), convert(tuple.getValueNode(), at, depth));
            if (earlier != null) {
                throw at.error(
                        "duplicate key '" + key.value() + "', first used on line "
                                + earlier.at().line() + ".",
                        "Remove one, or start each command with its own '- '.");
            }
        }
        YamlValue merged = entries.remove("<<");
        if (merged != null) {
            for (YamlValue source : merged.oneOrMany()) {
                source.asMapping("<<", "<<: *anchor").entries().forEach(entries::putIfAbsent);
            }
        }
        return entries;
    }

    private MigrationFailure syntaxError(MarkedYAMLException ex, String text) {
        Mark mark = ex.getProblemMark();
        String cause = ex.getContext() + " " + ex.getProblem();
        String remedy = "Check the indentation, and quote values that hold any of : # , [ ] { }.";
        int noBreakSpace = text.indexOf('\u00A0');
        if (noBreakSpace >= 0) {
            remedy = "Line " + FileText.lineAt(text, text.codePointCount(0, noBreakSpace))
                    + " has a no-break space, which YAML does not take for a space. " + remedy;
        }
        if (cause.contains("alias")) {
            remedy = "Quote a value that starts with *, as in name: '*_txt'.";
        } else if (cause.contains("TAB")) {
            remedy = "Indent with spaces.";
        } else if (cause.contains("escape")) {
            remedy = "Put a value with backslashes in single quotes.";
        } else if (cause.contains("but got {")) {
            remedy = "Between { and }, quote a placeholder: '${name}'.";
        } else if (ex.getContextMark() != null && cause.matches("(?s).*(stream|simple key).*")) {
            // An unclosed quote or bracket is noticed far from where it opens.
            mark = ex.getContextMark();
        }
        return file.atLine(mark == null ? 0 : mark.getLine() + 1)
                .error("not valid YAML: " + ex.getProblem() + ".", remedy, ex);
    }

    private static MigrationFailure tooDeep(Position at) {
        return at.error(
                "values are nested more than " + MAX_DEPTH + " levels deep.",
                "Check the brackets, and that no alias refers to itself.");
    }

    private Position at(Node node) {
        return file.atLine(node.getStartMark().getLine() + 1);
    }
}
