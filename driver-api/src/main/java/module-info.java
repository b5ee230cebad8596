/** The typed register API, and the interface that transports implement. */
module dev.wmafe {
  requires static org.jspecify;
  requires org.slf4j;

  exports dev.wmafe;
  exports dev.wmafe.chips;
  exports dev.wmafe.modes;
  exports dev.wmafe.pixels;
  exports dev.wmafe.transport;
  exports dev.wmafe.shared.converter to
      dev.wmafe.capture,
      dev.wmafe.bringup,
      dev.wmafe.imaging;
  exports dev.wmafe.shared.files to
      dev.wmafe.capture,
      dev.wmafe.board,
      dev.wmafe.bringup,
      dev.wmafe.ft232h,
      dev.wmafe.imaging,
      dev.wmafe.mock,
      dev.wmafe.remote;
  exports dev.wmafe.shared.ftdi to
      dev.wmafe.board,
      dev.wmafe.bringup,
      dev.wmafe.capture,
      dev.wmafe.ft232h,
      dev.wmafe.mock,
      dev.wmafe.remote;
  exports dev.wmafe.shared.roles to
      dev.wmafe.capture,
      dev.wmafe.board,
      dev.wmafe.bringup,
      dev.wmafe.imaging,
      dev.wmafe.mock;
  exports dev.wmafe.shared.plugins to
      dev.wmafe.board,
      dev.wmafe.bringup,
      dev.wmafe.contract,
      dev.wmafe.remote;
  exports dev.wmafe.shared.rules to
      dev.wmafe.capture,
      dev.wmafe.board,
      dev.wmafe.bringup,
      dev.wmafe.imaging;
  exports dev.wmafe.shared.state to
      dev.wmafe.board,
      dev.wmafe.mock,
      dev.wmafe.remote;
  exports dev.wmafe.shared.text to
      dev.wmafe.capture,
      dev.wmafe.board,
      dev.wmafe.bringup,
      dev.wmafe.ft232h,
      dev.wmafe.imaging,
      dev.wmafe.mock,
      dev.wmafe.remote,
      dev.wmafe.serial;

  uses dev.wmafe.pixels.PixelSourceProvider;
  uses dev.wmafe.transport.TransportProvider;
}
