package io.scdb.sql.function.regex;

import java.util.ArrayList;
import java.util.List;

/** Turns the parts of one pattern into machines, within one budget. */
final class Compiler {
  /** The most nodes of a pattern, with its counted repetitions written out. */
  static final int MOST_NODES = 200_000;

  private static final Instruction PENDING = new Instruction.Accept();

  private enum Preference {
    NONE,
    LONGEST,
    SHORTEST
  }

  private int spent;

  void charge(int nodes) {
    spent += nodes;
    if (spent > MOST_NODES) {
      throw Regex.tooComplex();
    }
  }

  Machine compile(Node root, int groupCount, boolean backwards) {
    List<Instruction> code = new ArrayList<>();
    emit(root, backwards, code);
    code.add(new Instruction.Accept());
    charge(code.size() / 64 * groupCount);
    return new Machine(code, groupCount, backwards, preference(root) == Preference.SHORTEST);
  }

  private static Preference preference(Node node) {
    if (node instanceof Node.Repeat repeat) {
      if (repeat.fewest() == repeat.most()) {
        return preference(repeat.body());
      }
      return repeat.lazy() ? Preference.SHORTEST : Preference.LONGEST;
    } else if (node instanceof Node.Group group) {
      return preference(group.body());
    } else if (node instanceof Node.Sequence sequence) {
      for (Node item : sequence.items()) {
        Preference preference = preference(item);
        if (preference != Preference.NONE) {
          return preference;
        }
      }
    }
    return node instanceof Node.Alternatives ? Preference.LONGEST : Preference.NONE;
  }

  private void emit(Node node, boolean backwards, List<Instruction> code) {
    charge(1);
    if (node instanceof Node.OneOf oneOf) {
      code.add(new Instruction.Consume(oneOf.characters()));
    } else if (node instanceof Node.Constraint constraint) {
      code.add(new Instruction.Check(constraint.test()));
    } else if (node instanceof Node.BackReference reference) {
      code.add(new Instruction.Recall(reference.number(), reference.ignoreCase()));
    } else if (node instanceof Node.Group group) {
      code.add(new Instruction.Mark(2 * group.number()));
      emit(group.body(), backwards, code);
      code.add(new Instruction.Mark(2 * group.number() + 1));
    } else if (node instanceof Node.Sequence sequence) {
      int count = sequence.items().size();
      for (int i = 0; i < count; i++) {
        emit(sequence.items().get(backwards ? count - 1 - i : i), backwards, code);
      }
    } else if (node instanceof Node.Alternatives alternatives) {
      emitBranches(alternatives.branches(), backwards, code);
    } else {
      emitRepeat((Node.Repeat) node, backwards, code);
    }
  }

  private void emitBranches(List<Node> branches, boolean backwards, List<Instruction> code) {
    List<Integer> exits = new ArrayList<>();
    for (Node branch : branches.subList(0, branches.size() - 1)) {
      int fork = reserve(code);
      emit(branch, backwards, code);
      exits.add(reserve(code));
      code.set(fork, new Instruction.Fork(fork + 1, code.size()));
    }
    emit(branches.get(branches.size() - 1), backwards, code);
    for (int exit : exits) {
      code.set(exit, new Instruction.Jump(code.size()));
    }
  }

  private void emitRepeat(Node.Repeat repeat, boolean backwards, List<Instruction> code) {
    boolean unbounded = repeat.most() == Node.UNBOUNDED;
    List<Integer> forks = new ArrayList<>();
    int lastCopy = 0;
    for (int i = 0; i < (unbounded ? Math.max(repeat.fewest(), 1) : repeat.most()); i++) {
      if (i >= repeat.fewest()) {
        forks.add(reserve(code));
      }
      lastCopy = code.size();
      emit(repeat.body(), backwards, code);
    }
    if (unbounded) {
      code.add(fork(lastCopy, code.size() + 1, repeat.lazy()));
    }
    for (int fork : forks) {
      code.set(fork, fork(fork + 1, code.size(), repeat.lazy()));
    }
  }

  private static Instruction fork(int again, int onwards, boolean lazy) {
    return lazy ? new Instruction.Fork(onwards, again) : new Instruction.Fork(again, onwards);
  }

  private static int reserve(List<Instruction> code) {
    code.add(PENDING);
    return code.size() - 1;
  }
}
