package dev.wmafe.compatibility.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.compatibility.Checkout;
import dev.wmafe.compatibility.Findings;
import dev.wmafe.compatibility.MavenModule;
import dev.wmafe.compatibility.Release;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedApiIT {
  @ParameterizedTest
  @MethodSource("dev.wmafe.compatibility.Release#all")
  void noProgramWrittenAgainstItsJarsBreaks(Release release) {
    Checkout released = release.build();
    assertThat(released.published()).map(MavenModule::name).contains("driver-api", "bringup");
    Findings.assertNone(
        "Breaks of the API of " + release, ApiBreaks.between(released, Checkout.TODAY));
  }
}
