String readme = new File(checkout, 'README.md').getText('UTF-8')
def blocks = { String language -> readme.findAll(/(?s)```$language\n(.*?)```/) { it[1] } }
def (whole, collision) = blocks('xml')

File pom = new File(basedir, 'pom.xml')
pom.setText(whole.replace('</configuration>', collision + '</configuration>'), 'UTF-8')
File main = new File(basedir, 'src/main/java/it/Main.java')
main.parentFile.mkdirs()
main.setText("""
package it;

import com.example.tables.*;

public class Main {
  public static void main(String[] args) {
${blocks('java').join()}
    System.out.println(integral + "\\n" + p + "\\n" + n + "\\n" + rate);
  }
}
""", 'UTF-8')
assert whole.contains("<version>$pluginVersion</version>")
