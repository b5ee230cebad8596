package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.Transfer.Status;
import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.usb.FtdiTraits;
import dev.wmafe.simulator.shared.usb.UsbDescriptors;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An FTDI chip's channels and endpoints, kept to one clock. */
public final class FtdiCore {
  private static final int MAX_MISUSES = 1_000;

  private final FtdiChannel[] channels;
  private final Eeprom eeprom;
  private final BulkScheduler scheduler;
  private final boolean sharesFifoBuffers;
  private final Set<Integer> halted = new HashSet<>();
  private final List<String> misuses = new ArrayList<>();
  private long now;

  public FtdiCore(EmulatedFtdi.Model model, int packetSize, Eeprom eeprom) {
    this.eeprom = eeprom;
    scheduler = new BulkScheduler(this, packetSize);
    FtdiTraits traits = FtdiTraits.of(model);
    sharesFifoBuffers = model == EmulatedFtdi.Model.FT2232H;
    channels = new FtdiChannel[traits.channels()];
    Arrays.setAll(
        channels, index -> new FtdiChannel(traits, index, packetSize, this::reportMisuse));
  }

  public long now() {
    return now;
  }

  public BulkScheduler scheduler() {
    return scheduler;
  }

  Eeprom eeprom() {
    return eeprom;
  }

  /** An FT2232H is synchronous only on channel A, and only with both channels so set. */
  public void setFifoType(int index) {
    FtdiChannel chosen = channel(index);
    eeprom.setFifo(index);
    boolean all = eeprom.isFifo(0) && eeprom.isFifo(channels.length - 1);
    chosen.setFifoType(true, false);
    channels[0].setFifoType(eeprom.isFifo(0), all);
  }

  public void runUntil(long time) {
    if (!scheduler.isIdle()) {
      scheduler.run(time, () -> false);
    }
    runChannelsUntil(time);
  }

  void runChannelsUntil(long time) {
    now = time;
    for (FtdiChannel channel : channels) {
      channel.runUntil(time);
    }
  }

  public FtdiChannel channel(int index) {
    if (index < 0 || index >= channels.length) {
      throw new IllegalArgumentException("this model has no channel " + index);
    }
    return channels[index];
  }

  int channelCount() {
    return channels.length;
  }

  public FtdiChannel channelAt(int endpoint, boolean in) {
    int index = indexOf(endpoint, in);
    if (index < 0) {
      throw new IllegalArgumentException(
          String.format("this model has no bulk %s endpoint 0x%02X", in ? "IN" : "OUT", endpoint));
    }
    return channels[index];
  }

  /** Returns the number of bytes taken by the deadline. */
  public int write(FtdiChannel channel, byte[] data, int length, long deadline) {
    int taken = channel.write(data, length, deadline);
    catchUpWith(channel);
    return taken;
  }

  /** Returns false if the deadline came before the transfer's end. */
  public boolean read(
      FtdiChannel channel,
      ByteArrayOutputStream into,
      int capacity,
      int maxPayload,
      long deadline) {
    boolean complete = channel.read(into, capacity, maxPayload, deadline);
    catchUpWith(channel);
    return complete;
  }

  public void setMode(int index, int mode) {
    scheduler.landPacket();
    channels[index].setMode(mode);
    if (sharesFifoBuffers && index == 0) {
      channels[1].setDisabled(mode == FtdiChannel.MODE_SYNC_FIFO);
    }
  }

  /** Runs commands that nobody will read the replies to. */
  public void leaveBehind(byte[] commands) {
    scheduler.landPacket();
    boolean anyBoard = Arrays.stream(channels).anyMatch(channel -> channel.port().hasBoard());
    for (int index = 0; index < channels.length; index++) {
      FtdiChannel channel = channels[index];
      if (anyBoard ? channel.port().hasBoard() : index == 0) {
        if (channel.mode() != FtdiChannel.MODE_MPSSE) {
          setMode(index, FtdiChannel.MODE_MPSSE);
        }
        channel.write(commands, commands.length, Picos.FOREVER);
        channel.runDry();
        catchUpWith(channel);
      }
    }
  }

  public void halt(int endpoint) {
    halted.add(endpoint);
  }

  public boolean isHalted(int endpoint) {
    return !halted.isEmpty() && halted.contains(endpoint);
  }

  /** Returns false if there is no such endpoint. */
  boolean clearHalt(int endpoint) {
    halted.remove(endpoint);
    return indexOf(endpoint, (endpoint & 0x80) != 0) >= 0;
  }

  public void clearFaults() {
    halted.clear();
    for (FtdiChannel channel : channels) {
      channel.silenceUntil(0);
    }
    if (channels[0].mode() == FtdiChannel.MODE_SYNC_FIFO) {
      setMode(0, FtdiChannel.MODE_UART);
    }
  }

  public void powerDown() {
    scheduler.failAll(Status.NO_DEVICE);
    halted.clear();
    for (FtdiChannel channel : channels) {
      channel.setDisabled(false);
      channel.powerDown();
    }
  }

  public void powerUp() {
    for (FtdiChannel channel : channels) {
      channel.powerUp();
    }
  }

  public long stallCount() {
    return Arrays.stream(channels).mapToLong(FtdiChannel::stallCount).sum();
  }

  public List<String> misuses() {
    return List.copyOf(misuses);
  }

  void reportMisuse(String misuse) {
    if (misuses.size() < MAX_MISUSES) {
      misuses.add(misuse);
    }
  }

  private void catchUpWith(FtdiChannel channel) {
    runUntil(Math.max(channel.now(), channel.port().time()));
  }

  private int indexOf(int endpoint, boolean in) {
    for (int index = 0; index < channels.length; index++) {
      if (endpoint == (in ? UsbDescriptors.inEndpoint(index) : UsbDescriptors.outEndpoint(index))) {
        return index;
      }
    }
    return -1;
  }
}
