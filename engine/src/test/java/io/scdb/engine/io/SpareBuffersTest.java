package io.scdb.engine.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpareBuffersTest {
  private final SpareBuffers spares = new SpareBuffers(2);

  @Test
  void aSpareIsLentOnceAndOnlyIfItIsLongEnough() {
    byte[] spare = new byte[10];
    spares.giveBack(spare);

    assertThat(spares.take(11)).hasSize(11);
    assertThat(spares.take(5)).isSameAs(spare);
    assertThat(spares.take(5)).isNotSameAs(spare);
  }

  @Test
  void longerArraysDisplaceShorterOnesButHugeOnesAreNotKept() {
    for (int length : new int[] {10, 20, 30, 5, 5 << 20}) {
      spares.giveBack(new byte[length]);
    }

    assertThat(List.of(spares.take(1).length, spares.take(1).length, spares.take(1).length))
        .containsExactlyInAnyOrder(30, 20, 1);
  }

  @Test
  void noArrayHasTwoOwners() {
    Set<byte[]> lent = ConcurrentHashMap.newKeySet();

    assertThat(
            IntStream.range(0, 200_000)
                .parallel()
                .allMatch(
                    i -> {
                      byte[] buffer = spares.take(1 + i % 100);
                      boolean alone = lent.add(buffer) && lent.remove(buffer);
                      spares.giveBack(buffer);
                      return alone;
                    }))
        .isTrue();
  }
}
