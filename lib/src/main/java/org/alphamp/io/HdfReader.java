package org.alphamp.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Memory;

/** Reads HDF5: MATLAB's v7.3, Octave's -hdf5, and plain files such as h5py writes. */
final class HdfReader {
  private static final String NUMERIC = "|double|single|logical|u?int\\d+";

  private final Catalogue catalogue;
  private final Map<Long, Node> referenced = new HashMap<>();

  /** MATLAB and Octave store an array's sides in reverse. */
  private final boolean matlab;

  private HdfReader(boolean matlab) {
    this.matlab = matlab;
    catalogue = new Catalogue(matlab);
  }

  static Grid read(Path file, boolean mat, Request request) throws IOException {
    try (HdfFile hdf = new HdfFile(file)) {
      Checks.require(
          hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() <= Files.size(file),
          "the file is cut off");
      HdfReader reader = new HdfReader(mat || children(hdf).stream().anyMatch(HdfReader::isOctave));
      if (hdf.getChildren().get("#refs#") instanceof Group cells) {
        children(cells).forEach(node -> reader.referenced.put(node.getAddress(), node));
      }
      for (Node node : children(hdf)) {
        reader.list(node, node.getName(), 0);
      }
      return reader.catalogue.read(request);
    }
  }

  /** Without links, which may lead to other files, and without MATLAB's private groups. */
  private static List<Node> children(Group group) {
    return group.getChildren().values().stream()
        .filter(node -> !node.isLink() && !node.getName().matches("#(refs|subsystem)#"))
        .toList();
  }

  private static boolean isOctave(Node node) {
    return node.getAttribute("OCTAVE_NEW_FORMAT") != null;
  }

  private static String label(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  private void list(Node node, String name, int depth) throws IOException {
    catalogue.visit(depth);
    String type = label(node, "MATLAB_class");
    if (node instanceof Group group && isOctave(group)) {
      octave(group, name, depth);
    } else if (node instanceof Group group && node.getAttribute("MATLAB_sparse") != null) {
      sparse(group, name, depth, Long.parseLong(label(node, "MATLAB_sparse")), "ir", "jc");
    } else if (node instanceof Group group && type.matches("|struct")) {
      for (Node child : children(group)) {
        list(child, name + "." + child.getName(), depth + 1);
      }
    } else if (!(node instanceof Dataset data)) {
      catalogue.add(name, Variable.other("an object", depth > 0));
    } else if (matlab && data.getDataType() instanceof Reference) {
      long[] addresses = (long[]) values(data);
      for (int n = 1; n <= addresses.length; n++) {
        // Without a class, this is a field of an array of structs.
        String item =
            type.isEmpty() ? name.replaceFirst("\\.[^.]*$", "(" + n + ")$0") : name + "{" + n + "}";
        list(Objects.requireNonNull(referenced.get(addresses[n - 1])), item, depth + 1);
      }
    } else {
      catalogue.add(name, dense(data, type, depth > 0));
    }
  }

  private void octave(Group group, String name, int depth) throws IOException {
    String type = String.valueOf(((Dataset) group.getChild("type")).getData());
    Node value = group.getChild("value");
    if (type.startsWith("sparse") && value instanceof Group parts) {
      sparse(parts, name, depth, places(parts, "nr")[0], "ridx", "cidx");
    } else if (type.matches("(float )?(complex |bool |u?int\\d+ )?(matrix|scalar( struct)?)|bool")
        && group.getAttribute("OCTAVE_EMPTY_MATRIX") == null) {
      list(value, name, depth);
    } else {
      catalogue.add(
          name, Variable.other(type.endsWith("string") ? Variable.TEXT : "a " + type, depth > 0));
    }
  }

  private Variable dense(Dataset data, String type, boolean nested) {
    if (type.equals("char") || (data.getJavaType() == String.class && !isLogical(data))) {
      return Variable.other(Variable.TEXT, nested);
    }
    if (label(data, "MATLAB_empty").equals("1")
        || data.getAttribute("OCTAVE_EMPTY_MATRIX") != null) {
      return Variable.other("an empty array", nested);
    }
    boolean plain =
        data.getDataType() instanceof FixedPoint || data.getDataType() instanceof FloatingPoint;
    if (!type.matches(NUMERIC) || !(plain || isLogical(data) || isComplex(data))) {
      return Variable.other("an object", nested);
    }
    List<Long> sides = new ArrayList<>();
    Arrays.stream(data.getDimensions())
        .forEach(n -> sides.add(matlab ? 0 : sides.size(), (long) n));
    return Variable.numeric(
        sides,
        isComplex(data),
        nested,
        slice -> {
          Grid grid = slice.shape().dense();
          Object values = values(data);
          return slice.fill(grid, matlab, part(values, 0), part(values, 1));
        });
  }

  /** A matrix of zeros has neither rows nor values. */
  private void sparse(Group group, String name, int depth, long rows, String index, String starts) {
    long columns = ((Dataset) group.getChild(starts)).getSize() - 1;
    Node data = group.getChild("data");
    Variable.Content content =
        slice -> {
          int[] first = places(group, starts);
          int[] places = data == null ? new int[0] : places(group, index);
          Grid grid = slice.whole().sparse(Compressed.count(first, columns, places.length));
          Object values = data instanceof Dataset set && places.length > 0 ? values(set) : places;
          return Compressed.fill(grid, true, first, places, part(values, 0), part(values, 1));
        };
    boolean complex = data instanceof Dataset set && isComplex(set);
    catalogue.add(name, Variable.numeric(List.of(rows, columns), complex, depth > 0, content));
  }

  private static boolean isLogical(Dataset data) {
    return data.getDataType() instanceof EnumDataType type
        && Set.copyOf(type.getEnumMapping().values()).equals(Set.of("TRUE", "FALSE"));
  }

  private static boolean isComplex(Dataset data) {
    return data.getDataType() instanceof CompoundDataType type
        && type.getMembers().stream()
            .map(member -> member.getName())
            .collect(Collectors.joining(" "))
            .matches("r i|re im|real imag");
  }

  private static int[] places(Group group, String name) throws IOException {
    Dataset data = (Dataset) group.getChild(name);
    return data.getSize() == 0 ? new int[0] : part(values(data), 0).places(data.getSize());
  }

  /** A flat array, or a map of two for complex numbers. Wide integers come as large objects. */
  private static Object values(Dataset data) {
    Checks.require(!data.isEmpty(), "no values were ever written to %s", data.getPath());
    double each = 3.0 * data.getDataType().getSize() + (data.getJavaType().isPrimitive() ? 0 : 32);
    return Memory.guard(each * data.getSize(), data::getPath, "", data::getDataFlat);
  }

  /** The real parts for 0, and the imaginary parts for 1. */
  private static Numbers part(Object values, int part) {
    if (values instanceof Map<?, ?> parts) {
      return part(List.copyOf(parts.values()).get(part), 0);
    }
    int[] next = {0};
    return part == 1
        ? Numbers.ZEROS
        : () -> {
          Object value = Array.get(values, next[0]++);
          return value instanceof Number number
              ? number.doubleValue()
              : value.equals("TRUE") ? 1 : 0;
        };
  }
}
