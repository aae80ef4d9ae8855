package io.scdb.sql.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The keys of the directory tree. docs/catalog-format.md describes them. */
final class DirectoryKeys {
  private static final char SCHEMA = 'S';
  private static final char NAME = 'N';
  private static final byte OBJECT = 'O';
  private static final byte DEPENDENCY = 'D';

  private DirectoryKeys() {}

  static byte[] schemas() {
    return new byte[] {(byte) SCHEMA};
  }

  static byte[] schema(String name) {
    return (SCHEMA + Names.fold(name)).getBytes(UTF_8);
  }

  static byte[] names() {
    return new byte[] {(byte) NAME};
  }

  static byte[] names(String schema) {
    return name(schema, "");
  }

  static byte[] name(String schema, String name) {
    return (NAME + Names.fold(schema) + '\0' + Names.fold(name)).getBytes(UTF_8);
  }

  static byte[] objects() {
    return new byte[] {OBJECT};
  }

  static int idOf(byte[] object) {
    return ByteBuffer.wrap(object).getInt(1);
  }

  static byte[] object(int id) {
    return ByteBuffer.allocate(5).put(OBJECT).putInt(id).array();
  }

  static byte[] dependencies() {
    return new byte[] {DEPENDENCY};
  }

  static byte[] dependencies(int used) {
    return ByteBuffer.allocate(5).put(DEPENDENCY).putInt(used).array();
  }

  static byte[] dependency(int used, int user) {
    return ByteBuffer.allocate(9).put(DEPENDENCY).putInt(used).putInt(user).array();
  }

  static int userOf(byte[] dependency) {
    return ByteBuffer.wrap(dependency).getInt(5);
  }

  /** Returns the lowest key above all that start with a prefix, whose first byte is a letter. */
  static byte[] end(byte[] prefix) {
    int last = prefix.length - 1;
    while (prefix[last] == (byte) 0xFF) {
      last--;
    }
    byte[] end = Arrays.copyOf(prefix, last + 1);
    end[last]++;
    return end;
  }
}
