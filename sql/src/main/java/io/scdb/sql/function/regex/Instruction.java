package io.scdb.sql.function.regex;

import java.util.function.IntPredicate;

/** A state of a {@link Machine}. Each goes on to the next one unless it says otherwise. */
sealed interface Instruction {
  record Consume(IntPredicate characters) implements Instruction {}

  record Check(Node.Test test) implements Instruction {}

  record Jump(int target) implements Instruction {}

  /** Goes both ways; where both lead to the same match, the first decides the groups. */
  record Fork(int first, int second) implements Instruction {}

  /** Notes the position as the start or end of a group. */
  record Mark(int index) implements Instruction {}

  /** Consumes again what a group matched. */
  record Recall(int group, boolean ignoreCase) implements Instruction {}

  record Accept() implements Instruction {}
}
