package dev.wmafe.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.wmafe.AfeException;
import dev.wmafe.rig.AvrTools;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests in which jSerialComm talks to the sketch's real binary. */
@Timeout(180)
abstract class OnAnUno {
  final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  private final List<AutoCloseable> opened = new ArrayList<>();
  @TempDir Path folder;

  static String sketch() {
    try {
      return Files.readString(Path.of("../firmware/afe-bridge/afe-bridge.ino"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @BeforeEach
  void needsTheTools() {
    Prerequisites.require(AvrTools.isAvailable(), AvrTools.PACKAGES);
  }

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  UnoRig uno() {
    return uno(sketch(), 0);
  }

  UnoRig uno(String sketch, int bootMillis) {
    return closedLater(
        new UnoRig(
            AvrTools.firmware(sketch, AvrTools.Board.UNO),
            board,
            folder.resolve("tty"),
            bootMillis));
  }

  UnoRig booting(String sketch, AvrTools.Bootloader bootloader, int resetMillis) {
    return closedLater(new UnoRig(sketch, bootloader, board, folder.resolve("tty"), resetMillis));
  }

  Transport open(UnoRig uno) {
    return closedLater(Transports.open(uno.port()));
  }

  <T extends AutoCloseable> T closedLater(T resource) {
    opened.add(0, resource);
    return resource;
  }

  /** The frames latched since the last call. */
  List<Integer> takeLatched(UnoRig uno) {
    synchronized (uno) {
      List<Integer> latched =
          board.frames().stream().map(frame -> frame.address() << 8 | frame.data()).toList();
      board.clearHistory();
      return latched;
    }
  }

  static List<Integer> bits(List<? extends Frame> frames) {
    return frames.stream().map(Frame::bits).toList();
  }

  static void assertFails(Runnable action, AfeException.Kind kind, String... words) {
    AfeException failure = catchThrowableOfType(AfeException.class, action::run);
    assertThat(failure).hasMessageContainingAll(words);
    assertThat(failure.kind()).isEqualTo(kind);
  }
}
