package io.taiyo.internal.migration.reindex;

import java.util.Map;
import java.util.TreeMap;

/**
 * What each shard of both collections was at the switch. The marks are saved, so that any instance can compare them
 * later. One that reads them takes every version up to a shard's newest as copied.
 */
record SwitchRecord(
        Map<String, ShardedIndex.Mark> source,
        Map<String, ShardedIndex.Mark> target,
        Map<String, ShardChanges> changes) {

    static SwitchRecord of(Map<String, Object> params) {
        var record = new SwitchRecord(marks(params, "source."), marks(params, "target."), new TreeMap<>());
        record.source.forEach((shard, mark) -> record.changes.put(shard, new ShardChanges(mark.version())));
        return record;
    }

    private static Map<String, ShardedIndex.Mark> marks(Map<String, Object> params, String prefix) {
        Map<String, ShardedIndex.Mark> marks = new TreeMap<>();
        params.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                String[] parts = value.toString().split(":", -1);
                marks.put(
                        name.substring(prefix.length()),
                        new ShardedIndex.Mark(Long.parseLong(parts[0]), Long.parseLong(parts[1])));
            }
        });
        return marks;
    }

    Map<String, Object> toParams() {
        Map<String, Object> params = new TreeMap<>();
        source.forEach((shard, mark) -> params.put("source." + shard, mark.count() + ":" + mark.version()));
        target.forEach((shard, mark) -> params.put("target." + shard, mark.count() + ":" + mark.version()));
        return params;
    }
}
