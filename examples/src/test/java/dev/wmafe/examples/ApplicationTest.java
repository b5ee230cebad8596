package dev.wmafe.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Device;
import dev.wmafe.Gain;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.chips.Wm8259;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.mock.junit.EachChip;
import dev.wmafe.mock.junit.MockAfeExtension;
import dev.wmafe.simulator.BoardFault;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** How to test an application against the mock. Any protocol violation fails the test. */
@ExtendWith(MockAfeExtension.class)
class ApplicationTest {
  @Test
  void theCcdSetUpIsWhatTheChipHolds(Device<Wm8199> afe, MockTransport mock) {
    ConfigureCcd.configure(afe);

    assertThat(mock.board().register(0x01)).isEqualTo(0x23);
    assertThat(afe.read(Wm8199.PGA_GREEN)).isEqualTo(Gain.times(2.0));
  }

  @Test
  void eachColourSwitchIsOneFrame(Device<Wm8259> afe, MockTransport mock) {
    List<String> sentSoFar = new ArrayList<>();

    CisLineByLine.scan(afe, 1, colour -> sentSoFar.add(mock.history().toString()));

    assertThat(sentSoFar).containsExactly("[06=05]", "[06=05, 06=15]", "[06=05, 06=15, 06=25]");
  }

  @Test
  void twoScannersAreKeptApart(Device<Wm8199> front, Device<Wm8199> back) {
    ConfigureCcd.configure(front);

    assertThat(back.snapshot()).isEqualTo(Wm8199.CHIP.defaults());
  }

  @EachChip
  void aLidSwitchCanBeReadBesideAnyChip(Device<?> afe, MockTransport mock) {
    mock.drivePin("D6", false);

    assertThat(afe.gpio().get("D6")).isFalse();
  }

  @Test
  void aPowerLossDuringTheScanIsNoticed(Device<Wm8259> afe, MockTransport mock) {
    CisLineByLine.configure(afe);
    mock.inject(BoardFault.powerLossAfterFrames(2));

    assertThatThrownBy(() -> CisLineByLine.scan(afe, 1, colour -> {}))
        .hasMessageContaining("changed during the scan");
  }
}
