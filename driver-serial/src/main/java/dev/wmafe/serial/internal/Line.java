package dev.wmafe.serial.internal;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Term;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One open serial port. */
final class Line implements AutoCloseable {
  /** The shortest wait that a Unix serial port can make. */
  private static final int READ_MILLIS = 100;

  /** How long a write or a close may take, besides its time on the wire. */
  private static final int STUCK_MILLIS = 2000;

  /** Enough for a few bytes to cross USB and the wire before the baud rate changes. */
  private static final int DRAIN_MILLIS = 20;

  private static final boolean WINDOWS = PortList.SYSTEM.startsWith("Windows");

  /** Only Windows has a write timeout. On Unix its flag would wait for ever for the wire. */
  private static final int TIMEOUT_MODE =
      SerialPort.TIMEOUT_READ_SEMI_BLOCKING | (WINDOWS ? SerialPort.TIMEOUT_WRITE_BLOCKING : 0);

  // jSerialComm gives no reason when it is this process that holds the port.
  private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();

  /** On Unix jSerialComm's writes have no time limit, so they run on threads that can be left. */
  private static final Executor HELPERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "afe-serial");
            thread.setDaemon(true);
            return thread;
          });

  private final String name;
  private final String device;
  private final SerialPort port;
  private boolean closed;

  private Line(String name, String device, SerialPort port) {
    this.name = name;
    this.device = device;
    this.port = port;
  }

  static Line open(String name, int baud) {
    String device = deviceOf(name);
    NativeLibrary.load();
    if (!OPEN.add(device)) {
      throw OpenErrors.busy(name);
    }
    boolean opened = false;
    try {
      SerialPort port = named(device);
      // On an open port, each of these would cost a pause.
      port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
      port.setComPortTimeouts(TIMEOUT_MODE, READ_MILLIS, writeMillis(baud));
      opened = port.openPort(0);
      if (!opened) {
        throw OpenErrors.explain(name, port.getLastErrorCode(), WINDOWS);
      }
      return new Line(name, device, port);
    } catch (SerialPortInvalidPortException e) {
      throw OpenErrors.noSuchPort(name);
    } catch (LinkageError e) {
      throw OpenErrors.noNativeLibrary(e);
    } finally {
      if (!opened) {
        OPEN.remove(device);
      }
    }
  }

  private static String deviceOf(String name) {
    return WINDOWS ? name.toUpperCase(Locale.ROOT) : deviceFile(name);
  }

  /** Given a path that does not exist, jSerialComm would try others that end the same way. */
  private static String deviceFile(String name) {
    try {
      Path file = Path.of(name.contains("/") ? name : "/dev/" + name).toRealPath();
      if (Files.isRegularFile(file) || Files.isDirectory(file)) {
        throw AfeException.invalid(
            name
                + " is a file or folder, not a serial port. "
                + Term.BRIDGE_LIST
                + " shows the ports.");
      }
      return file.toString();
    } catch (IOException | InvalidPathException e) {
      throw OpenErrors.noSuchPort(name);
    }
  }

  /** On Linux getCommPort opens every built-in port, to describe the one that it was asked for. */
  private static SerialPort named(String device) {
    if (!PortList.SYSTEM.equals("Linux")) {
      return SerialPort.getCommPort(device);
    }
    try {
      Constructor<SerialPort> constructor = SerialPort.class.getDeclaredConstructor();
      constructor.setAccessible(true);
      SerialPort port = constructor.newInstance();
      Field path = SerialPort.class.getDeclaredField("comPort");
      path.setAccessible(true);
      path.set(port, device);
      return port;
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new AfeException(
          AfeException.Kind.NO_NATIVE_LIBRARY,
          "This jSerialComm cannot open one port without probing the others. Use the version that"
              + " driver-serial depends on, and keep it on the class path.",
          e);
    }
  }

  /** The board's USB serial number where it has one, since port names come and go. */
  String identity() {
    return identity(name, device);
  }

  static String identityOf(String name) {
    return identity(name, deviceOf(name));
  }

  private static String identity(String name, String device) {
    return PortList.usbPorts().stream()
        .filter(usb -> usb.name().equals(device) && !usb.serial().isEmpty())
        .map(PortList.UsbPort::serial)
        .findFirst()
        .orElse(WINDOWS ? device : name.replaceFirst("^/dev/", ""));
  }

  void write(byte[] bytes) {
    int written =
        within(writeMillis(port.getBaudRate()), () -> port.writeBytes(bytes, bytes.length), 0);
    if (written < 0 || port.bytesAvailable() < 0) {
      throw unplugged();
    }
    if (written < bytes.length) {
      close();
      throw new AfeException(
          AfeException.Kind.TIMEOUT,
          "The board on "
              + name
              + " takes no data, so only a part of the exchange may have been sent. Check that it"
              + " is the right port and that firmware/afe-bridge is flashed, and replug it.");
    }
  }

  /** Writes a few bytes at a baud rate that may not be the line's. */
  void writeAt(int baud, byte[] bytes) {
    int usual = port.getBaudRate();
    if (baud == usual) {
      write(bytes);
      return;
    }
    try {
      if (port.setBaudRate(baud)) {
        write(bytes);
        Thread.sleep(DRAIN_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      port.setBaudRate(usual);
    }
  }

  /** No request has more than a thousand bytes, of ten bits each. */
  private static int writeMillis(int baud) {
    return STUCK_MILLIS + 10_000_000 / baud;
  }

  private static <T> T within(int millis, Supplier<T> call, T ifStuck) {
    return CompletableFuture.supplyAsync(call, HELPERS)
        .completeOnTimeout(ifStuck, millis, TimeUnit.MILLISECONDS)
        .join();
  }

  boolean hasInput() {
    return port.bytesAvailable() > 0;
  }

  /** Returns as soon as there is anything, or 0 after a tenth of a second of silence. */
  int read(byte[] into) {
    int count = WINDOWS && staysSilent() ? 0 : port.readBytes(into, into.length);
    if (count < 0 || (count == 0 && port.bytesAvailable() < 0)) {
      throw unplugged();
    }
    return count;
  }

  /** On Windows a read's timeout is up to the port's driver, and wine's never ends the read. */
  private boolean staysSilent() {
    long deadline = System.nanoTime() + READ_MILLIS * 1_000_000L;
    try {
      while (port.bytesAvailable() == 0) {
        if (System.nanoTime() - deadline > 0) {
          return true;
        }
        Thread.sleep(1);
      }
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  private AfeException unplugged() {
    close();
    return new AfeException(
        AfeException.Kind.UNPLUGGED,
        "The bridge on "
            + name
            + " was unplugged, or lost its power. Plug it in again, then restore or reset the"
            + " chip.");
  }

  boolean isOpen() {
    return !closed;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      // Some drivers wait half a minute here for output that the board will never take.
      within(STUCK_MILLIS, port::closePort, false);
      OPEN.remove(device);
    }
  }
}
