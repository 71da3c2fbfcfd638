import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import javax.jms.Connection;
import javax.jms.JMSException;
import javax.jms.Message;
import javax.jms.Session;
import javax.jms.TextMessage;
import org.apache.activemq.ActiveMQConnectionFactory;

/**
 * Stands where a realizer would, on OpenWire. It prints each message of a topic, and sends each
 * line of its input. Arguments: URL TOPIC, and for plain text in place of VHMsg, REPLY_TOPIC.
 */
public class JmsPeer {
  public static void main(String[] arguments) throws Exception {
    String topic = arguments[1];
    boolean vhmsg = arguments.length == 2;
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    Connection connection = new ActiveMQConnectionFactory(arguments[0]).createConnection();
    Session reading = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
    String selector = "ELVISH_SCOPE = '" + topic + "' AND MESSAGE_PREFIX LIKE '%'";
    reading
        .createConsumer(reading.createTopic(topic), vhmsg ? selector : null, true)
        .setMessageListener(message -> out.println(describe(message, vhmsg)));
    connection.start();
    out.println("ready");

    Session writing = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
    var producer = writing.createProducer(writing.createTopic(vhmsg ? topic : arguments[2]));
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      TextMessage message = writing.createTextMessage(line);
      if (vhmsg) {
        String[] parts = (line.contains(" ") ? line : line + " ").split(" ", 2);
        message.setText(parts[0] + " " + URLEncoder.encode(parts[1], StandardCharsets.UTF_8));
        message.setStringProperty("ELVISH_SCOPE", topic);
        message.setStringProperty("MESSAGE_PREFIX", parts[0]);
      }
      producer.send(message);
    }
    System.exit(0);
  }

  private static String describe(Message message, boolean vhmsg) {
    try {
      if (!(message instanceof TextMessage text)) {
        return "FAULT not text";
      }
      if (!vhmsg) {
        return text.getText();
      }
      if (!text.getText().startsWith(message.getStringProperty("MESSAGE_PREFIX") + " ")) {
        return "FAULT another prefix";
      }
      return URLDecoder.decode(text.getText(), StandardCharsets.UTF_8);
    } catch (JMSException error) {
      return "FAULT " + error;
    }
  }
}
