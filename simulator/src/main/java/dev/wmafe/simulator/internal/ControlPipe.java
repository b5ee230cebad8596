package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.shared.usb.UsbDescriptors;
import org.jspecify.annotations.Nullable;

/** Endpoint 0: standard and vendor requests. A null answer is a stall. */
public final class ControlPipe {
  private static final byte[] ACCEPTED = {};

  private static final int VENDOR_OUT = 0x40;
  private static final int VENDOR_IN = 0xC0;

  // Standard requests, as bmRequestType then bRequest.
  private static final int GET_DEVICE_STATUS = 0x8000;
  private static final int GET_DESCRIPTOR = 0x8006;
  private static final int GET_CONFIGURATION = 0x8008;
  private static final int SET_CONFIGURATION = 0x0009;
  private static final int GET_INTERFACE = 0x810A;
  private static final int SET_INTERFACE = 0x010B;
  private static final int CLEAR_ENDPOINT_FEATURE = 0x0201;

  private static final int RESET = 0x00;
  private static final int MODEM_CONTROL = 0x01;
  private static final int FLOW_CONTROL = 0x02;
  private static final int BAUD_RATE = 0x03;
  private static final int LINE_FORMAT = 0x04;
  private static final int POLL_STATUS = 0x05;
  private static final int EVENT_CHAR = 0x06;
  private static final int ERROR_CHAR = 0x07;
  private static final int SET_LATENCY = 0x09;
  private static final int GET_LATENCY = 0x0A;
  private static final int SET_BIT_MODE = 0x0B;
  private static final int READ_PINS = 0x0C;
  private static final int READ_EEPROM = 0x90;
  private static final int WRITE_EEPROM = 0x91;
  private static final int ERASE_EEPROM = 0x92;

  private static final int PURGE_HOST_TO_CHIP = 1;
  private static final int PURGE_CHIP_TO_HOST = 2;
  private static final int CLEAR_DTR_AND_RTS = 0x0300;

  private final FtdiCore core;
  private final UsbDescriptors descriptors;

  public ControlPipe(FtdiCore core, UsbDescriptors descriptors) {
    this.core = core;
    this.descriptors = descriptors;
  }

  public byte @Nullable [] answer(int requestType, int request, int value, int index) {
    if (requestType != VENDOR_OUT && requestType != VENDOR_IN) {
      return standard((requestType << 8) | request, value, index);
    }
    if (request == WRITE_EEPROM || request == ERASE_EEPROM) {
      core.reportMisuse("the EEPROM was asked to change");
      return null;
    }
    if (requestType == VENDOR_IN && request == READ_EEPROM) {
      return core.eeprom().word(index);
    }
    // Channels count from 1 here, and libraries written for older chips send 0 for the first.
    int channel = Math.max(0, (index & 0xFF) - 1);
    if (channel >= core.channelCount()) {
      return null;
    }
    if (requestType == VENDOR_IN) {
      return query(core.channel(channel), request);
    }
    return command(channel, request, value) ? ACCEPTED : null;
  }

  private byte @Nullable [] standard(int request, int value, int index) {
    return switch (request) {
      case GET_DEVICE_STATUS -> new byte[2];
      case GET_DESCRIPTOR -> descriptors.find(value);
      case GET_CONFIGURATION -> new byte[] {1};
      case SET_CONFIGURATION -> value <= 1 ? ACCEPTED : null;
      case GET_INTERFACE -> index < core.channelCount() ? new byte[1] : null;
      case SET_INTERFACE -> index < core.channelCount() && value == 0 ? ACCEPTED : null;
      case CLEAR_ENDPOINT_FEATURE -> value == 0 && core.clearHalt(index) ? ACCEPTED : null;
      default -> null;
    };
  }

  private static byte @Nullable [] query(FtdiChannel channel, int request) {
    return switch (request) {
      case POLL_STATUS -> new byte[] {FtdiChannel.MODEM_STATUS, FtdiChannel.LINE_STATUS};
      case GET_LATENCY -> new byte[] {(byte) channel.latencyMillis()};
      case READ_PINS -> new byte[] {(byte) channel.port().levels()};
      default -> null;
    };
  }

  private boolean command(int index, int request, int value) {
    FtdiChannel channel = core.channel(index);
    switch (request) {
      case RESET -> {
        core.scheduler().landPacket();
        if (value > PURGE_CHIP_TO_HOST) {
          return false;
        }
        if (value == 0) {
          channel.port().controlModemLines(CLEAR_DTR_AND_RTS);
        }
        if (value != PURGE_CHIP_TO_HOST) {
          channel.purgeCommands();
        }
        if (value != PURGE_HOST_TO_CHIP) {
          channel.purgeReplies();
        }
      }
      case SET_LATENCY -> {
        if ((value & 0xFF) == 0) {
          return false;
        }
        channel.setLatencyMillis(value & 0xFF);
      }
      case SET_BIT_MODE -> core.setMode(index, value >> 8);
      case MODEM_CONTROL -> channel.port().controlModemLines(value);
      case FLOW_CONTROL, BAUD_RATE, LINE_FORMAT, EVENT_CHAR, ERROR_CHAR -> {
        // These set up the UART's data, which is not modelled.
      }
      default -> {
        return false;
      }
    }
    return true;
  }
}
