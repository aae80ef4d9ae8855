package io.scdb.tck.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded choices. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    this.random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int chances) {
    return below(chances) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String pick(String... choices) {
    return choices[below(choices.length)];
  }

  /** Returns between {@code least} and {@code most} results of a supplier. */
  <T> List<T> several(int least, int most, Supplier<T> supplier) {
    return Stream.generate(supplier).limit(least + below(most - least + 1)).toList();
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> result = new ArrayList<>(items);
    Collections.shuffle(result, new Random(random.nextLong()));
    return result;
  }

  Kind kind() {
    return oneIn(2) ? Kind.INTEGER : pick(List.of(Kind.values()));
  }
}
