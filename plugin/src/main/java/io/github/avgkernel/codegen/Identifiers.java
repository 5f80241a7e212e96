package io.github.avgkernel.codegen;

import com.palantir.javapoet.NameAllocator;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/** Gives users' names distinct ASCII identifiers that hide nothing the generated code needs. */
final class Identifiers {
  private static final int MAX_LENGTH = 80;

  private final NameAllocator names = new NameAllocator();

  /** Takes the names that the scope already uses. */
  Identifiers(List<String> taken) {
    for (String name : List.of("Math", "Double", "_")) {
      names.newName(name);
    }
    for (String name : taken) {
      names.newName(name);
    }
  }

  String allocate(String name) {
    return names.newName(ascii(name));
  }

  /** Allocates SIGMA_G_MIN for sigmaG and _MIN. */
  String allocateConstant(String name, String suffix) {
    String plain = ascii(name);
    StringBuilder constant = new StringBuilder();
    for (int i = 0; i < plain.length(); i++) {
      boolean startsWord =
          i > 0
              && Character.isUpperCase(plain.charAt(i))
              && Character.isLowerCase(plain.charAt(i - 1));
      constant.append(startsWord ? "_" : "").append(Character.toUpperCase(plain.charAt(i)));
    }
    return names.newName(constant + suffix);
  }

  /** Drops accents, spells out Greek letters, and writes any other letter by its code. */
  private static String ascii(String name) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < name.length() && plain.length() < MAX_LENGTH; i++) {
      char c =
          name.charAt(i) < 128
              ? name.charAt(i)
              : Normalizer.normalize(name.substring(i, i + 1), Normalizer.Form.NFKD).charAt(0);
      if (c < 128) {
        plain.append(c);
      } else if (c >= 'Α' && c <= 'ω' && Character.isLetter(c)) {
        String unicodeName = Character.getName(c);
        plain.append(
            unicodeName.substring(unicodeName.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT));
      } else {
        plain.append('u').append(Integer.toHexString(c));
      }
    }
    return plain.toString();
  }
}
