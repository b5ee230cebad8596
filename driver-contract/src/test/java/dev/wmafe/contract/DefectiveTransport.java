package dev.wmafe.contract;

import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A transport of 16 clocks to a frame, which is right but for one defect. */
final class DefectiveTransport implements Transport {
  private static final long STEP_PICOS = 100_000;
  private static final long GLITCH_PICOS = 5_000;

  private final SimulatedBoard board;
  private final Defect defect;
  private final Thread opener = Thread.currentThread();
  private final int[] reused = new int[1];
  private List<? extends Frame> previous = List.of();
  private int previousReply;
  private boolean sdi;
  private boolean closed;

  DefectiveTransport(SimulatedBoard board, Defect defect) {
    this.board = board;
    this.defect = defect;
    if (defect == Defect.LATCHES_ON_OPENING) {
      pulse();
    }
  }

  @Override
  public int[] exchange(List<? extends Frame> given) {
    if (defect == Defect.BOUND_TO_ITS_THREAD && Thread.currentThread() != opener) {
      throw new IllegalStateException("wrong thread");
    }
    if (defect == Defect.LATCHES_ON_AN_EMPTY_LIST && given.isEmpty()) {
      pulse();
    }
    List<Frame> frames = new ArrayList<>(given);
    if (defect == Defect.WRITES_BEFORE_READS) {
      frames.sort(Comparator.comparing(Frame.Read.class::isInstance));
    }
    boolean repeat = frames.size() == 1 && frames.equals(previous);
    if (frames.stream().noneMatch(Frame.Read.class::isInstance)) {
      previous = frames;
    }
    int[] words = new int[frames.size()];
    int reads = 0;
    for (int i = 0; i < frames.size(); i++) {
      boolean skipped =
          (defect == Defect.LONG_LIST_CUT && i >= 1024)
              || (defect == Defect.REPEATED_WRITE_SKIPPED && repeat);
      for (int times = defect == Defect.FRAMES_SENT_TWICE ? 2 : 1; times > 0 && !skipped; times--) {
        send(frames.get(i));
      }
      if (frames.get(i) instanceof Frame.Read) {
        boolean lost = defect == Defect.LAST_READ_NOT_CLOCKED && i == frames.size() - 1;
        words[reads++] = lost || skipped ? 0 : reply();
      }
    }
    return result(words, reads);
  }

  private int[] result(int[] words, int reads) {
    if (defect == Defect.ARRAY_REUSED && reads == 1) {
      reused[0] = words[0];
      return reused;
    }
    return switch (defect) {
      case NULL_WITHOUT_READS -> reads == 0 ? null : Arrays.copyOf(words, reads);
      case LAST_READ_NOT_RETURNED -> Arrays.copyOf(words, Math.max(0, reads - 1));
      case REPLY_FOR_EVERY_FRAME -> words;
      default -> Arrays.copyOf(words, reads);
    };
  }

  private void send(Frame frame) {
    int bits = frame.bits();
    int onTheWire =
        switch (defect) {
          case LEAST_SIGNIFICANT_BIT_FIRST -> Integer.reverse(bits) >>> 18;
          case EACH_BYTE_REVERSED -> Integer.reverseBytes(Integer.reverse(bits));
          case BYTES_SWAPPED -> Short.reverseBytes((short) bits);
          case TRAILING_PADDING -> bits << 2;
          case SDI_INVERTED -> ~bits;
          case READ_BIT_LOST -> frame.address() << 8 | (bits & 0xFF);
          case FILLER_DROPPED -> frame instanceof Frame.Read ? bits & 0xFF00 : bits;
          default -> bits;
        };
    shift(
        onTheWire, defect == Defect.THIRTEEN_CLOCKS ? 13 : 16, defect == Defect.SEN_AS_CHIP_SELECT);
    if (defect != Defect.SEN_NEVER_PULSED && defect != Defect.SEN_AS_CHIP_SELECT) {
      pulse();
    }
  }

  private int reply() {
    int word = shift(0, defect == Defect.REPLY_SKIPS_THE_PADDING ? 10 : 8, false) & 0xFF;
    if (defect == Defect.SEN_AFTER_THE_REPLY) {
      pulse();
    }
    int before = previousReply;
    previousReply = word;
    return switch (defect) {
      case REPLY_REVERSED -> Integer.reverse(word) >>> 24;
      case REPLY_INVERTED -> word ^ 0xFF;
      case REPLY_SIGNED -> (byte) word;
      case REPLIES_LAG -> before;
      case SAMPLES_A_CLOCK_EARLY -> word >> 1;
      case SDO_UNWIRED -> 0xFF;
      default -> word;
    };
  }

  private int shift(int bits, int count, boolean sen) {
    long half = defect == Defect.SCK_TOO_FAST ? GLITCH_PICOS : STEP_PICOS;
    int heard = 0;
    for (int bit = count - 1; bit >= 0; bit--) {
      boolean next = (bits >> bit & 1) != 0;
      sdi = defect == Defect.SDI_CHANGES_AS_SCK_RISES ? sdi : next;
      drive(false, sen, half);
      boolean level = board.sampleSdo();
      sdi = next;
      drive(true, sen, half);
      if (defect == Defect.SAMPLES_AS_SCK_FALLS || defect == Defect.SAMPLES_AFTER_SCK_FALLS) {
        drive(false, sen, defect == Defect.SAMPLES_AS_SCK_FALLS ? 0 : half);
        level = board.sampleSdo();
      }
      heard = heard << 1 | (level ? 1 : 0);
    }
    drive(defect == Defect.SCK_IDLES_HIGH, sen, defect == Defect.SEN_TOO_SOON ? 1 : STEP_PICOS);
    drive(defect == Defect.SCK_IDLES_HIGH, false, 0);
    return heard;
  }

  private void pulse() {
    boolean sck = defect == Defect.SCK_IDLES_HIGH;
    drive(sck, true, defect == Defect.SEN_TOO_SHORT ? GLITCH_PICOS : STEP_PICOS);
    drive(sck, false, defect == Defect.SCK_TOO_FAST ? GLITCH_PICOS : STEP_PICOS);
  }

  private void drive(boolean sck, boolean sen, long picos) {
    board.drive(sck, sdi, sen);
    board.advance(picos);
  }

  @Override
  public Optional<Gpio> gpio() {
    return defect == Defect.NULL_GPIO ? null : Optional.empty();
  }

  @Override
  public void close() {
    if (defect == Defect.SECOND_CLOSE_FAILS && closed) {
      throw new IllegalStateException("closed already");
    }
    closed = true;
    if (defect == Defect.LATCHES_ON_CLOSING) {
      pulse();
    }
  }
}
