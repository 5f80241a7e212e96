// In an ASCII locale, Java cannot name such a folder at all.
java.nio.charset.Charset.forName(System.getProperty('sun.jnu.encoding')).newEncoder().canEncode('\u00e9')
