package org.tickwatt.scenarios.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.pekko.serialization.SerializerWithStringManifest;
import org.tickwatt.scenarios.internal.files.Json;

/** Compressed JSON. It makes only the records of {@link Wire}, whatever a message claims to be. */
final class WireSerializer extends SerializerWithStringManifest {
    private static final int MAX_BYTES = 64 << 20;

    @Override
    public int identifier() {
        return 7355;
    }

    @Override
    public String manifest(Object message) {
        return message.getClass().getSimpleName();
    }

    @Override
    public byte[] toBinary(Object message) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(Json.MAPPER.writeValueAsBytes(message));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        for (Class<?> type : Wire.class.getPermittedSubclasses()) {
            if (type.getSimpleName().equals(manifest)) {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                    return Json.MAPPER.readValue(in.readNBytes(MAX_BYTES), type);
                } catch (IOException e) {
                    throw new NotSerializableException("a damaged " + manifest + ": " + e.getMessage());
                }
            }
        }
        throw new NotSerializableException("an unknown message: " + manifest);
    }
}
