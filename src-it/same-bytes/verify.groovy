def project = evaluate(new File(basedir, '../parent/Project.groovy'))

String pom = project.file('pom.xml').getText('UTF-8')
[
  '-Duser.language=tr -Duser.country=TR -Duser.timezone=Asia/Istanbul -Dfile.encoding=ISO-8859-9 -XX:ActiveProcessorCount=1':
      ('\ufeff' + pom.replace('\n', '\r\n')).getBytes('UTF-8'),
  '-Duser.language=de -Duser.country=DE -Duser.timezone=Pacific/Chatham -Dfile.encoding=US-ASCII -XX:ActiveProcessorCount=7':
      pom.replace('UTF-8', 'ISO-8859-1').getBytes('ISO-8859-1'),
  '-Duser.language=ar -Duser.country=EG':
      pom.replace('UTF-8', 'UTF-16').getBytes('UTF-16'),
].each { options, bytes ->
  def other = project.copy('same-bytes-elsewhere')
  other.file('pom.xml').bytes = bytes
  other.build(['generate-sources', 'avgkernel:report'], options)
  assert other.texts() == project.texts()
  assert other.texts('target/avgkernel-report') == project.texts('target/avgkernel-report')
}
return true
