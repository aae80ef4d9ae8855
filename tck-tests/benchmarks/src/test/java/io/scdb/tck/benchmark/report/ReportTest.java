package io.scdb.tck.benchmark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ReportTest {
  private static final Report PEERS =
      new Report(
          List.of(
              score("Queries.lookUp", "SCDB", 401_234),
              score("Queries.lookUp", "H2", 50_000),
              score("Queries.lookUp", "HSQLDB", 100_308.5),
              score("Hibernate.mix", "SCDB", 10),
              new Score("Hibernate.mix", "H2", 20, false),
              score("Hibernate.mix", "HSQLDB", 40)));

  @Test
  void comparesWithTheBestPeerThatKeepsTheSamePromise() {
    assertThat(PEERS.markdown())
        .startsWith(
            """
            | Workload | Unit | scdb | H2 | HSQLDB | SQLite | scdb / best peer |
            |---|---|--:|--:|--:|--:|--:|
            | Key look-up | queries/s | 401,000 | 50,000 | 100,000 | - | 4.00 |
            | Hibernate, unforced | transactions/s | 10 | ~20 | (40) | - | 0.50 |
            """)
        .contains("In parentheses", "~ marks");
  }

  @Test
  void comparesScdbWithItselfAndWithPlainFiles() {
    Report report =
        new Report(
            List.of(
                score("Tiers.write FILE", "SCDB", 30),
                score("Tiers.writePlainFile", "", 40),
                score("storedShare", "lz4", 0.3141),
                score("Encryption.commit", "false", 1000),
                score("Encryption.commit", "true", 800)));

    assertThat(report.markdown())
        .contains(
            "runs at 400 MB/s. scdb reaches 75% of that.",
            "| Size on disk | % | - | 31.4 | - |",
            "| Unforced commits | transactions/s | 1,000 | 800 | 20% |")
        .doesNotContain("In parentheses", "~");
    assertThat(report.chart()).isEmpty();
  }

  @Test
  void drawsBarsFromOneOnALogarithmicScale() throws Exception {
    NodeList bars =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(PEERS.chart().orElseThrow())))
            .getElementsByTagName("rect");

    assertThat(bars.getLength()).isEqualTo(2);
    Node fourfold = bars.item(0);
    Node half = bars.item(1);
    assertThat(number(fourfold, "width")).isCloseTo(2 * number(half, "width"), within(0.2));
    assertThat(number(fourfold, "x"))
        .isCloseTo(number(half, "x") + number(half, "width"), within(0.2));
  }

  private static Score score(String workload, String column, double value) {
    return new Score(workload, column, value, true);
  }

  private static double number(Node node, String attribute) {
    return Double.parseDouble(node.getAttributes().getNamedItem(attribute).getNodeValue());
  }
}
