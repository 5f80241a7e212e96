String readme = new File(checkout, 'README.md').getText('UTF-8')
def block = { String language -> readme.find(/(?s)```$language\n(.*?)```/) { it[1] } }

File pom = new File(basedir, 'pom.xml')
pom.setText(pom.getText('UTF-8').replace('<!-- README -->', block('xml')), 'UTF-8')
File main = new File(basedir, 'src/main/java/it/Main.java')
main.parentFile.mkdirs()
main.setText("""
package it;

import com.example.tables.*;

public class Main {
  public static void main(String[] args) {
${block('java')}
    System.out.println(integral + "\\n" + p + "\\n" + n);
  }
}
""", 'UTF-8')
assert block('xml').contains("<version>$pluginVersion</version>")
