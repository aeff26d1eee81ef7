package io.taiyo.autoconfigure.data.shop;

public interface Renaming {

    void rename(String id, String name);
}
