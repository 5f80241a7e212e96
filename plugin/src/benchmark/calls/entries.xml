<!-- What the benchmark of calls generates, once as Peer... and once as Own... -->
<configuration>
  <packageName>calls</packageName>
  <outputDirectory>generated</outputDirectory>
  <fortranDirectory>generated</fortranDirectory>
  <cDirectory>generated</cDirectory>
  <kernels>
    <kernel>
      <name>OwnFuchs</name>
      <builtIn>fuchs</builtIn>
      <parameters><particleDensity>1000</particleDensity></parameters>
      <axes>
        <axis><name>u</name><min>1e-28</min><max>1e-14</max></axis>
        <axis><name>temperature</name><min>200</min><max>320</max></axis>
        <axis><name>pressure</name><min>1e4</min><max>1.1e5</max></axis>
      </axes>
      <tolerance>1e-3</tolerance>
    </kernel>
  </kernels>
  <collisions>
    <collision>
      <name>OwnModes</name>
      <populations>
        <population><variable>d</variable><distribution>lognormal</distribution><median>dg</median><sigmaG>sigma</sigmaG></population>
        <population><variable>d1</variable><distribution>lognormal</distribution><median>dg1</median><sigmaG>sigma1</sigmaG></population>
      </populations>
      <expression>fuchs(pi/6 * d^3, pi/6 * d1^3, temperature, pressure, density)</expression>
      <weights><volume>pi/6 * d^3</volume></weights>
      <axes>
        <axis><name>dg</name><min>3e-9</min><max>2e-7</max></axis>
        <axis><name>dg1</name><min>3e-8</min><max>3e-6</max></axis>
        <axis><name>sigma</name><min>1.2</min><max>2.2</max></axis>
        <axis><name>sigma1</name><min>1.2</min><max>2.2</max></axis>
        <axis><name>temperature</name><min>200</min><max>320</max></axis>
        <axis><name>pressure</name><min>1e4</min><max>1.1e5</max></axis>
        <axis><name>density</name><min>1000</min><max>2600</max></axis>
      </axes>
      <tolerance>1e-3</tolerance>
    </collision>
    <collision>
      <name>OwnMode</name>
      <populations>
        <population><variable>d</variable><distribution>lognormal</distribution><median>dg</median><sigmaG>sigma</sigmaG></population>
        <population><variable>d1</variable><distribution>lognormal</distribution><median>dg</median><sigmaG>sigma</sigmaG></population>
      </populations>
      <expression>fuchs(pi/6 * d^3, pi/6 * d1^3, temperature, pressure, density)</expression>
      <axes>
        <axis><name>dg</name><min>3e-9</min><max>2e-7</max></axis>
        <axis><name>sigma</name><min>1.2</min><max>2.2</max></axis>
        <axis><name>temperature</name><min>200</min><max>320</max></axis>
        <axis><name>pressure</name><min>1e4</min><max>1.1e5</max></axis>
        <axis><name>density</name><min>1000</min><max>2600</max></axis>
      </axes>
      <tolerance>1e-3</tolerance>
    </collision>
    <collision>
      <name>OwnSnow</name>
      <populations>
        <population><variable>x</variable><distribution>exponential</distribution><mean>1/lambdaR</mean><min>50e-6</min><max>5e-3</max></population>
        <population><variable>y</variable><distribution>exponential</distribution><mean>1/lambdaS</mean><min>3e-4</min><max>0.02</max></population>
      </populations>
      <expression>
        u = -0.1021 + 4932*x - 0.9551e6*x^2 + 0.07934e9*x^3 - 0.002362e12*x^4
        w = 60 * y^0.55 * exp(-100*y)
        mr = 1000 * pi/6 * x^3; ms = 0.069 * y^2
        a = if(u > w, if(mr > 1.5*ms, 1, 0), 0); b = if(u > w, if(mr > 1.5*ms, 0, 1), 0); c = if(u > w, 0, 1)
        0.95 * pi/4 * (x + y)^2 * abs(u - w)
      </expression>
      <weights>
        <heavy>a</heavy><heavyRain>a*mr</heavyRain><heavySnow>a*ms</heavySnow>
        <light>b</light><lightRain>b*mr</lightRain><lightSnow>b*ms</lightSnow>
        <slowRain>c*mr</slowRain><slowSnow>c*ms</slowSnow>
      </weights>
      <axes>
        <axis><name>lambdaR</name><min>749</min><max>74900</max></axis>
        <axis><name>lambdaS</name><min>1000</min><max>100000</max></axis>
      </axes>
      <tolerance>1e-3</tolerance>
    </collision>
  </collisions>
</configuration>
