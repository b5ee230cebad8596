package dev.wmafe.compatibility.layers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.Findings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The project keeps its shape. */
class LayersTest {
  private static final Sources SOURCES = Sources.of(Checkout.TODAY);

  @ParameterizedTest
  @EnumSource
  void holds(Rule rule) {
    Findings.assertNone("Against the rule " + rule, rule.violations(SOURCES));
  }

  /** After a renaming, the rule for bringup would otherwise pass by looking at nothing. */
  @ParameterizedTest
  @EnumSource
  void exists(BringupLayer layer) {
    assertThat(layer.parts())
        .allMatch(part -> SOURCES.files().stream().anyMatch(file -> BringupLayer.isIn(file, part)));
  }
}
